import { setTimeout as pause } from "node:timers/promises";
import { z } from "zod";
import { describeProblem } from "@/lib/errors";
import { SCOPE } from "@/lib/formats/selfhosted-protocol";
import { perProcess } from "@/lib/per-process";
import { settings } from "@/lib/settings";
import { check } from "@/lib/validation";
import { addressesOf, allowedEngine, engineProblems, type OutsideForm } from "../../catalogs/allowed-engines";

/** Its message follows "the engine". */
export class EngineFailure extends Error {
  constructor(
    message: string,
    readonly mayPass = false,
    readonly status?: number,
  ) {
    super(message);
  }
}

const MOST_BYTES = 2 ** 20;
/** One before each retry. */
const PAUSES_MS = [200, 600];
/** A token is used for this share of its life, so that it does not run out on the way. */
const USED_LIFE = 0.9;

async function readReply({ body }: Response): Promise<unknown> {
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    chunks.push(chunk.value);
    if ((size += chunk.value.length) <= MOST_BYTES) continue;
    await reader?.cancel();
    throw new EngineFailure("sent more than 1 MB");
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}

async function post<Reply>(url: string, init: RequestInit, schema: z.ZodType<Reply>): Promise<Reply> {
  try {
    const response = await fetch(url, { ...init, method: "POST", redirect: "manual" });
    const { ok, status } = response;
    if (!ok) {
      await response.body?.cancel();
      throw new EngineFailure(`answered ${status} at ${url}`, status >= 500 || status === 429, status);
    }
    const reply = check(schema, await readReply(response));
    if (reply.ok) return reply.value;
    throw new EngineFailure(`sent a faulty reply (${reply.problems.slice(0, 3).map(describeProblem).join("; ")})`);
  } catch (error) {
    if (error instanceof EngineFailure) throw error;
    if (error instanceof SyntaxError) throw new EngineFailure(`sent something other than JSON at ${url}`);
    throw new EngineFailure(init.signal?.aborted ? "did not answer in time" : `could not be reached at ${url}`, true);
  }
}

const tokenReply = z.object({
  access_token: z.string().regex(/^[\x21-\x7e]+$/),
  expires_in: z.coerce.number().optional(),
});

const tokens = perProcess("engine-tokens", () => new Map<string, { token: string; until: number }>());

/** RFC 6749, section 4.4. A secret goes only to the origin that the operator wrote it with. */
async function tokenFrom(url: string, signal: AbortSignal): Promise<string> {
  const kept = tokens().get(url);
  if (kept && kept.until > Date.now()) return kept.token;
  const { id = "", secret = "" } = allowedEngine(url)?.client ?? {};
  const headers = { authorization: `Basic ${btoa(`${encodeURIComponent(id)}:${encodeURIComponent(secret)}`)}` };
  const body = new URLSearchParams({ grant_type: "client_credentials", scope: SCOPE });
  const { access_token: token, expires_in } = await post(url, { headers, body, signal }, tokenReply);
  tokens().set(url, { token, until: Date.now() + USED_LIFE * 1000 * (expires_in || Infinity) });
  return token;
}

/** Posts to the form's getNextItems. Asking again is safe, since a request carries the whole attempt. */
export async function callEngine<Reply>(form: OutsideForm, request: object, schema: z.ZodType<Reply>): Promise<Reply> {
  const [refusal] = engineProblems(form);
  if (refusal) throw new EngineFailure(`may not be called: ${refusal.message}`);
  const addresses = addressesOf(form);
  for (let tries = 0; ; tries++) {
    const signal = AbortSignal.timeout(settings().engineTimeoutMs);
    try {
      const authorization = `Bearer ${await tokenFrom(addresses.token, signal)}`;
      const headers = { authorization, "content-type": "application/json" };
      return await post(addresses.items, { headers, body: JSON.stringify(request), signal }, schema);
    } catch (error) {
      if (!(error instanceof EngineFailure)) throw error;
      const wasTokenRefused = error.status === 401 && tokens().delete(addresses.token);
      if (tries >= PAUSES_MS.length || !(error.mayPass || wasTokenRefused)) throw error;
      await pause(PAUSES_MS[tries]);
    }
  }
}
