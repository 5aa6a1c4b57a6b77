import { useEffect, useRef, useState } from "react";
import { sendJson } from "@/components/ui/send-json";

/** Posts a body and returns the reply; or throws, which ends the task with the error shown. */
export type Ask = <Reply>(task: string, body: object, progress: string) => Promise<Reply>;

/** A series of slow requests that shows its progress and can be cancelled. */
export function useLongTask(url: string) {
  const [status, setStatus] = useState<{ progress?: string; error?: string }>({});
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function run(work: (ask: Ask) => Promise<void>) {
    const { signal } = (running.current = new AbortController());
    const ask: Ask = async <Reply>(task: string, body: object, progress: string) => {
      setStatus({ progress });
      const sent = await sendJson<Reply>(`${url}?task=${task}`, JSON.stringify(body), signal);
      if ("failure" in sent) throw new Error(sent.failure.message);
      return sent.reply;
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
