import { createClient, type AuthError, type SupabaseClient } from "@supabase/supabase-js";
import WebSocket from "ws";
import { failure, OgiveError } from "@/lib/errors";
import { refusals } from "./provider";

export interface SupabaseProject {
  url: string;
  anonKey: string;
}

const TIMEOUT_MS = 10_000;

/** A client remembers the session that it last saw, so each call gets one of its own. */
export function authClient({ url, anonKey }: SupabaseProject): SupabaseClient["auth"] {
  return createClient(url, anonKey, {
    auth: { persistSession: false, autoRefreshToken: false, detectSessionInUrl: false },
    global: {
      fetch: (input, init) => fetch(input, { ...init, cache: "no-store", signal: AbortSignal.timeout(TIMEOUT_MS) }),
    },
    // Realtime is not used, but the client refuses to start on Node 20 without a WebSocket.
    realtime: { transport: WebSocket as unknown as typeof globalThis.WebSocket },
  }).auth;
}

/** Whether Supabase said no to these credentials or this token, as against failing to answer. */
export const isRefusal = ({ status = 0 }: AuthError): boolean => status >= 400 && status < 500 && status !== 429;

export function explain(error: AuthError): OgiveError {
  if (error.status === 429) return failure("rate_limited", "sign_in_service_limit");
  if (!isRefusal(error)) return failure("unavailable", "sign_in_service_down");
  switch (error.code) {
    case "user_already_exists":
    case "email_exists":
      return refusals.emailTaken();
    case "invalid_credentials":
      return refusals.wrongCredentials();
    case "email_not_confirmed":
      return failure("unauthorized", "email_not_confirmed");
    default:
      return failure("bad_request", "sign_in_service_refused", { cause: error.message });
  }
}
