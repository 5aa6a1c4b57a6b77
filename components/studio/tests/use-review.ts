import { useEffect, useState } from "react";
import { sendJson } from "@/components/ui/send-json";
import type { DraftReview } from "@/lib/services/testing/edit-tests";

const PAUSE_MS = 350;

/** The server's verdict on the draft, asked for whenever the author pauses. The last one stays until the next arrives. */
export function useReview(url: string, draft: unknown): DraftReview & { isCurrent: boolean } {
  const [latest, setLatest] = useState<{ draft?: unknown; review: DraftReview }>({ review: { problems: [] } });
  useEffect(() => {
    const controller = new AbortController();
    async function ask() {
      const sent = await sendJson<DraftReview>(`${url}?task=review`, JSON.stringify({ draft }), controller.signal);
      if (controller.signal.aborted) return;
      setLatest({
        draft,
        review: "reply" in sent ? sent.reply : { problems: [{ path: "", message: sent.failure.message }] },
      });
    }
    const waiting = setTimeout(() => void ask(), PAUSE_MS);
    return () => {
      clearTimeout(waiting);
      controller.abort();
    };
  }, [url, draft]);
  return { ...latest.review, isCurrent: latest.draft === draft };
}
