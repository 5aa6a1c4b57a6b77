import type { Problem } from "@/lib/errors";
import type { ErrorBody } from "@/lib/protocols/http/failure";
import ui from "@/messages/en/ui.json" with { type: "json" };

export interface SendFailure {
  /** 0 if the server could not be reached. */
  status: number;
  /** Set where Ogive did not answer: nothing did, or something in front of it, such as a gateway or a firewall. */
  networkFault?: keyof typeof ui.networkFaults;
  /** Ogive's own errors arrive in the reader's language. A network fault's is in English: see `useFailureWords`. */
  message: string;
  problems?: readonly Problem[];
}

type Sent<Reply> = { reply: Reply } | { failure: SendFailure };

function networkFailure(status: number): SendFailure {
  const networkFault = status >= 400 && status < 500 ? "refused" : "unreachable";
  return { status, networkFault, message: ui.networkFaults[networkFault] };
}

/** A gateway's body may be anything, JSON with an `error` of its own included. */
async function failureOf(response: Response): Promise<SendFailure> {
  const body = (await response.json().catch(() => null)) as { error?: Partial<ErrorBody["error"]> | null } | null;
  const { status, code, message, problems } = body?.error ?? {};
  const isOgives = status === response.status && typeof code === "string" && typeof message === "string";
  return isOgives ? { status, message, problems } : networkFailure(response.status);
}

/** Posts to one of Ogive's own JSON routes, whose reply the caller names. It never throws. */
export async function sendJson<Reply>(url: string, body: BodyInit, signal?: AbortSignal): Promise<Sent<Reply>> {
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
      signal,
    });
    return response.ok ? { reply: (await response.json()) as Reply } : { failure: await failureOf(response) };
  } catch {
    return { failure: networkFailure(0) };
  }
}

/** Whether sending again may help: there is no connection, or the server is restarting or has lost its database. */
export const isOutage = ({ status, networkFault }: SendFailure): boolean =>
  networkFault === "unreachable" || status > 500;
