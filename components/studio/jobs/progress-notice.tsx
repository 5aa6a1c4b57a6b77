import { useTranslations } from "#translations";
import { ProgressBar } from "@/components/charts/progress-bar";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";

export function ProgressNotice({ label, share, cancel }: { label: string; share?: number; cancel: () => void }) {
  const t = useTranslations("studioControls.jobs");
  return (
    <Notice className="flex items-center justify-between gap-4">
      <div className="min-w-0 flex-1 space-y-2">
        <p>{label}…</p>
        {share !== undefined && <ProgressBar value={share} label={t("progress")} />}
      </div>
      <Button variant="secondary" size="small" onClick={cancel}>
        {t("cancel")}
      </Button>
    </Notice>
  );
}
