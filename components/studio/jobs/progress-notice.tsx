import { ProgressBar } from "@/components/charts/progress-bar";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";

export function ProgressNotice({ label, share, cancel }: { label: string; share?: number; cancel: () => void }) {
  return (
    <Notice className="flex items-center justify-between gap-4">
      <div className="min-w-0 flex-1 space-y-2">
        <p>{label}…</p>
        {share !== undefined && <ProgressBar value={share} label="Progress" />}
      </div>
      <Button variant="secondary" size="small" onClick={cancel}>
        Cancel
      </Button>
    </Notice>
  );
}
