import { BookOpen, Compass, RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import { OgiveCurve } from "@/components/charts/ogive-curve";

export function Hero({ children }: { children: ReactNode }) {
  return (
    <div className="grid items-center gap-8 py-2 md:grid-cols-2 md:py-8">
      <div className="space-y-5">
        <h1 className="text-4xl font-semibold tracking-tight text-balance sm:text-5xl">
          Always the right next question
        </h1>
        <p className="text-lg text-muted">
          Ogive finds what you already know, teaches what comes next, and brings it back before you forget.
        </p>
        <div className="flex flex-wrap gap-3">{children}</div>
      </div>
      <div className="card p-3 sm:p-5">
        <OgiveCurve />
      </div>
    </div>
  );
}

const steps = [
  {
    icon: Compass,
    title: "Find your level",
    text: "A short test adapts to each answer, so you never sit through what you know.",
  },
  {
    icon: BookOpen,
    title: "Learn at your pace",
    text: "One idea at a time, with hints when you are stuck and a worked answer every time.",
  },
  { icon: RefreshCw, title: "Keep it", text: "Reviews go to your gaps, and to topics that are starting to fade." },
];

export function HowItWorks() {
  return (
    <ul className="grid gap-6 py-2 sm:grid-cols-3">
      {steps.map(({ icon: Icon, title, text }) => (
        <li key={title} className="space-y-1.5">
          <h2 className="flex items-center gap-2 font-semibold">
            <Icon aria-hidden size={18} className="text-accent" />
            {title}
          </h2>
          <p className="text-sm text-muted">{text}</p>
        </li>
      ))}
    </ul>
  );
}
