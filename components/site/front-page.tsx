import { BookOpen, Compass, RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "#translations";
import { OgiveCurve } from "@/components/charts/ogive-curve";

export function Hero({ children }: { children: ReactNode }) {
  const t = useTranslations("site.front");
  return (
    <div className="grid items-center gap-8 py-2 md:grid-cols-2 md:py-8">
      <div className="space-y-5">
        <h1 className="text-4xl font-semibold tracking-tight text-balance sm:text-5xl">{t("headline")}</h1>
        <p className="text-lg text-muted">{t("lead")}</p>
        <div className="flex flex-wrap gap-3">{children}</div>
      </div>
      <div className="card p-3 sm:p-5">
        <OgiveCurve />
      </div>
    </div>
  );
}

const steps = [
  { step: "assess", icon: Compass },
  { step: "learn", icon: BookOpen },
  { step: "review", icon: RefreshCw },
] as const;

export function HowItWorks() {
  const t = useTranslations("site.front");
  return (
    <ul className="grid gap-6 py-2 sm:grid-cols-3">
      {steps.map(({ step, icon: Icon }) => (
        <li key={step} className="space-y-1.5">
          <h2 className="flex items-center gap-2 font-semibold">
            <Icon aria-hidden size={18} className="text-accent" />
            {t(`steps.${step}.title`)}
          </h2>
          <p className="text-sm text-muted">{t(`steps.${step}.text`)}</p>
        </li>
      ))}
    </ul>
  );
}
