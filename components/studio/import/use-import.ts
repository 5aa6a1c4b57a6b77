import { useEffect, useRef, useState } from "react";
import { useTranslations } from "#translations";
import { sendJson, type SendFailure } from "@/components/ui/send-json";
import { inMegabytes, limits } from "@/lib/formats/limits";
import type { ImportOutcome } from "@/lib/services/imports/import-job";
import type { ImportReport } from "@/lib/services/imports/import-questions";
import type { ImportOptions } from "@/lib/services/imports/plan-import";
import type { Job } from "@/lib/services/jobs/job";
import { cancelJob, followJob } from "../jobs/follow-job";
import { useStageWords } from "../jobs/use-stage-words";

/** Held in memory, so that what is published is what was reviewed even if the file changes meanwhile. */
export interface HeldFile {
  name: string;
  bytes: ArrayBuffer;
  isPasted?: boolean;
}

export type Failure = Pick<SendFailure, "message" | "problems">;

type Ending = { report: ImportReport; jobId: string } | { failure: Failure } | undefined;

/** Sends a file to be reviewed or published, one at a time, and follows its job. A cancelled one ends in nothing. */
export function useImport(workspaceId: string) {
  const describeStage = useStageWords();
  const t = useTranslations("import");
  const [progress, setProgress] = useState<{ label: string; share?: number }>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort("left"), []);

  async function hold(file: File): Promise<HeldFile | Failure> {
    const { name } = file;
    if (file.size > limits.questionFileBytes)
      return { message: t("too_large", { name, size: inMegabytes(limits.questionFileBytes) }) };
    const bytes = await file.arrayBuffer().catch(() => undefined);
    return bytes ? { name, bytes } : { message: t("unopened", { name }) };
  }

  async function follow({ name, bytes }: HeldFile, options: ImportOptions, signal: AbortSignal): Promise<Ending> {
    const query = new URLSearchParams({ name, options: JSON.stringify(options) }).toString();
    const sent = await sendJson<{ jobUrl: string }>(`/api/studio/${workspaceId}/imports?${query}`, bytes, signal);
    if ("failure" in sent) return sent;
    const { jobUrl } = sent.reply;
    // Publishing goes on when the author leaves the page.
    signal.addEventListener("abort", () => (signal.reason !== "left" || !options.publish) && cancelJob(jobUrl));
    const show = (job: Job) => signal.aborted || setProgress({ label: describeStage(job), share: job.progress });
    const job = await followJob<ImportOutcome>(`${jobUrl}?result`, show, signal);
    if (!job?.result) return job?.error ? { failure: { message: job.error } } : undefined;
    return "refusal" in job.result ? { failure: job.result.refusal } : { report: job.result, jobId: job.id };
  }

  function cancel() {
    running.current?.abort();
    setProgress(undefined);
  }

  async function send(file: HeldFile, options: ImportOptions): Promise<Ending> {
    cancel();
    const { signal } = (running.current = new AbortController());
    setProgress({ label: t("sending", { name: file.name }) });
    const ending = await follow(file, options, signal).catch((error: unknown) => ({
      failure: { message: (error as Error).message },
    }));
    if (signal.aborted) return undefined;
    running.current = undefined;
    setProgress(undefined);
    return ending;
  }
  return { progress, hold, send, cancel };
}
