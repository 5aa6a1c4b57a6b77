import { Notice } from "@/components/ui/notice";
import { ProgressNotice } from "../jobs/progress-notice";
import type { useLongTask } from "./use-long-task";

export function TaskStatus({ task: { progress, share, error, cancel } }: { task: ReturnType<typeof useLongTask> }) {
  if (error) return <Notice tone="bad">{error}</Notice>;
  return progress ? <ProgressNotice label={progress} share={share} cancel={cancel} /> : null;
}
