"use client";

import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import { Notice } from "@/components/ui/notice";
import type { Job } from "@/lib/services/jobs/job";
import { cancelJob, followJob } from "./follow-job";
import { useStageWords } from "./use-stage-words";
import { ProgressNotice } from "./progress-notice";

type Shown = Pick<Job, "id" | "workspaceId" | "status" | "stage" | "progress" | "error">;

function Running({ job }: { job: Shown }) {
  const describeStage = useStageWords();
  const [latest, setLatest] = useState(job);
  const router = useRouter();
  const url = `/api/studio/${job.workspaceId}/jobs/${job.id}`;
  useEffect(() => {
    const watching = new AbortController();
    const refresh = () => watching.signal.aborted || router.refresh();
    followJob(url, setLatest, watching.signal).then(refresh, refresh);
    return () => watching.abort();
  }, [url, router]);
  return <ProgressNotice label={describeStage(latest)} share={latest.progress} cancel={() => cancelJob(url)} />;
}

/** A job that outlives the page: its progress while it runs, then the page anew; or why it failed. */
export function JobStatus({ job }: { job: Shown | undefined }) {
  if (job?.status === "failed") return <Notice tone="bad">{job.error}</Notice>;
  return job?.status === "queued" || job?.status === "running" ? <Running key={job.id} job={job} /> : null;
}
