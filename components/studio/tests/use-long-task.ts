import { useEffect, useRef, useState } from "react";
import { sendJson } from "@/components/ui/send-json";
import type { Job } from "@/lib/services/jobs/job";
import { cancelJob, followJob } from "../jobs/follow-job";
import { useStageWords } from "../jobs/use-stage-words";

interface Started {
  jobUrl: string;
}

const isStarted = (reply: unknown): reply is Started => reply instanceof Object && "jobUrl" in reply;

/** Posts a body and returns the reply, or the result of the job that it starts; or throws, which ends the task with the error shown. */
export type Ask = <Reply>(task: string, body: object, progress: string) => Promise<Reply>;

/** A series of slow requests that shows its progress and can be cancelled. */
export function useLongTask(url: string) {
  const describeStage = useStageWords();
  const [status, setStatus] = useState<{ progress?: string; share?: number; error?: string }>({});
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function run(work: (ask: Ask) => Promise<void>) {
    const { signal } = (running.current = new AbortController());
    const ask: Ask = async <Reply>(task: string, body: object, progress: string) => {
      setStatus({ progress });
      const sent = await sendJson<Reply | Started>(`${url}?task=${task}`, JSON.stringify(body), signal);
      if ("failure" in sent) throw new Error(sent.failure.message);
      if (!isStarted(sent.reply)) return sent.reply;
      const { jobUrl } = sent.reply;
      const show = (job: Job) =>
        setStatus({ progress: job.status === "queued" ? describeStage(job) : progress, share: job.progress });
      const job = await followJob<Reply>(`${jobUrl}?result`, show, signal);
      if (!job) cancelJob(jobUrl);
      if (!job?.result) throw new Error(job?.error ?? "It was cancelled.");
      return job.result;
    };
    try {
      await work(ask);
      setStatus({});
    } catch (error) {
      setStatus(signal.aborted || !(error instanceof Error) ? {} : { error: error.message });
    }
  }
  return {
    ...status,
    run: (work: (ask: Ask) => Promise<void>) => void run(work),
    cancel: () => running.current?.abort(),
  };
}
