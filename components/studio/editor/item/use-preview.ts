import { useEffect, useState } from "react";
import { sendJson } from "@/components/ui/send-json";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { ItemPreview } from "@/lib/services/drafts/preview-item";

const PAUSE_MS = 120;

/** The server sets and marks an item with the player's own code. The last preview stays until the next arrives. */
export function usePreview(
  course: CatalogAddress,
  request: object,
): { preview?: ItemPreview; error?: string; isCurrent: boolean } {
  const url = paths.draftApi(course, "preview");
  const body = JSON.stringify(request);
  const [latest, setLatest] = useState<{ body?: string; preview?: ItemPreview; error?: string }>({});
  useEffect(() => {
    const controller = new AbortController();
    async function ask() {
      const sent = await sendJson<ItemPreview>(url, body, controller.signal);
      if (controller.signal.aborted) return;
      setLatest(({ preview }) =>
        "reply" in sent ? { body, preview: sent.reply } : { preview, error: sent.failure.message },
      );
    }
    const waiting = setTimeout(() => void ask(), PAUSE_MS);
    return () => {
      clearTimeout(waiting);
      controller.abort();
    };
  }, [url, body]);
  return { ...latest, isCurrent: latest.body === body };
}
