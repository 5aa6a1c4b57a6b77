import { useEffect, useState } from "react";
import { sendJson, type SendFailure } from "@/components/ui/send-json";
import type { RosterReview } from "@/lib/services/classes/review-roster";

export type RosterSource = { text: string } | { files: File[] };

export interface RosterState {
  source: RosterSource;
  setSource: (source: RosterSource) => void;
  /** While another is being read, the last one stays. */
  review?: RosterReview;
  failure?: SendFailure;
  isReading: boolean;
}

const TYPING_PAUSE_MS = 300;

function base64Of(file: File): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve((reader.result as string | null)?.replace(/^.*,/, "") ?? "");
    reader.readAsDataURL(file);
  });
}

async function bodyOf(source: RosterSource): Promise<string> {
  if ("text" in source) return JSON.stringify(source);
  const files = source.files.map(async (file) => ({ name: file.name, base64: await base64Of(file) }));
  return JSON.stringify({ files: await Promise.all(files) });
}

const isEmpty = (source: RosterSource) => "text" in source && source.text.trim() === "";

/** A list of names, and the server's review of it as it is typed or chosen. */
export function useRoster(url: string): RosterState {
  const [source, setSource] = useState<RosterSource>({ text: "" });
  const [read, setRead] = useState<{ source: RosterSource; review?: RosterReview; failure?: SendFailure }>();
  useEffect(() => {
    if (isEmpty(source)) return;
    const outdated = new AbortController();
    async function send() {
      const sent = await sendJson<RosterReview>(url, await bodyOf(source), outdated.signal);
      if (!outdated.signal.aborted) setRead("reply" in sent ? { source, review: sent.reply } : { source, ...sent });
    }
    const timer = setTimeout(() => void send(), "text" in source ? TYPING_PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      outdated.abort();
    };
  }, [source, url]);
  if (isEmpty(source)) return { source, setSource, isReading: false };
  return { ...read, source, setSource, isReading: read?.source !== source };
}
