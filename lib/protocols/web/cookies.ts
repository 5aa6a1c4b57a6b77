import type { CookieChange } from "@/lib/services/accounts/sign-in/provider";
import { settings } from "@/lib/settings";

/** Out of reach of scripts and of other sites' forms. */
export function safeCookie(change: CookieChange) {
  // Next drops a Max-Age of 0 where it passes the proxy's cookies on, but keeps a date.
  const expires = change.maxAge === 0 ? new Date(0) : undefined;
  const secure = settings().publicUrl.startsWith("https:");
  return { ...change, expires, secure, path: "/", httpOnly: true, sameSite: "lax" } as const;
}
