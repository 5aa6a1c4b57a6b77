import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { useLongTask } from "./use-long-task";

export function TaskStatus({ task: { progress, error, cancel } }: { task: ReturnType<typeof useLongTask> }) {
  if (error) return <Notice tone="bad">{error}</Notice>;
  if (!progress) return null;
  return (
    <Notice className="flex items-center justify-between gap-4">
      <span className="min-w-0 motion-safe:animate-pulse">{progress}…</span>
      <Button variant="secondary" size="small" onClick={cancel}>
        Cancel
      </Button>
    </Notice>
  );
}
