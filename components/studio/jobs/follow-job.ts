import { sendJson } from "@/components/ui/send-json";
import type { Job } from "@/lib/services/jobs/job";

const POLL_MS = { first: 150, longest: 1000 };

/** Asks after a job until it has ended, and returns it; or nothing, once `signal` says that nobody is looking. */
export async function followJob<Result>(
  url: string,
  onChange: (job: Job<Result>) => void,
  signal: AbortSignal,
): Promise<Job<Result> | undefined> {
  for (let wait = POLL_MS.first; !signal.aborted; wait = Math.min(POLL_MS.longest, 1.3 * wait)) {
    const sent = await sendJson<Job<Result>>(url, "{}", signal);
    if ("reply" in sent) {
      if (sent.reply.finishedAt) return sent.reply;
      onChange(sent.reply);
    } else if (sent.failure.status >= 400 && sent.failure.status < 500) throw new Error(sent.failure.message);
    await new Promise((resolve) => setTimeout(resolve, wait));
  }
  return undefined;
}

export const cancelJob = (url: string): void => void sendJson(`${url}?cancel`, "{}");
