import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "#translations";
import { ProgressBar } from "@/components/charts/progress-bar";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/link";

interface Props {
  title: string;
  leave: { href: string; label: string };
  /** Absent once it is over. */
  progress?: { done: number; length: number };
  isPreview: boolean;
  children?: ReactNode;
}

export function TopBar({ title, leave, progress, isPreview, children }: Props) {
  const t = useTranslations("player.progress");
  return (
    <div className="mx-auto flex w-full max-w-2xl flex-wrap items-center gap-x-3 px-4 pt-3 sm:pt-5">
      <ButtonLink
        href={leave.href}
        variant="quiet"
        size="small"
        className="-ml-2.5"
        aria-label={leave.label}
        title={leave.label}
      >
        <X aria-hidden size={20} />
      </ButtonLink>
      <div className="min-w-0 flex-1 basis-20 space-y-1.5">
        <h1 className="truncate text-xs font-medium text-muted">{title}</h1>
        <ProgressBar
          value={progress ? Math.min(1, progress.done / progress.length) : 1}
          valueText={progress ? t("done", { done: progress.done, length: progress.length }) : t("finished")}
          label={t("label")}
        />
      </div>
      {isPreview && <Badge tone="warn">{t("preview")}</Badge>}
      {children}
    </div>
  );
}
