import type { Problem } from "@/lib/errors";
import type { ErrorBody } from "@/lib/protocols/http/failure";

export interface SendFailure {
  /** 0 if the server could not be reached. */
  status: number;
  message: string;
  problems?: readonly Problem[];
}

type Sent<Reply> = { reply: Reply } | { failure: SendFailure };

/** Posts to one of Ogive's own JSON routes, whose reply the caller names. It never throws. */
export async function sendJson<Reply>(url: string, body: BodyInit, signal?: AbortSignal): Promise<Sent<Reply>> {
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
      signal,
    });
    const value: unknown = await response.json();
    return response.ok ? { reply: value as Reply } : { failure: (value as ErrorBody).error };
  } catch {
    return { failure: { status: 0, message: "Ogive could not be reached. Check your connection and try again." } };
  }
}
