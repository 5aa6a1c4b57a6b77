import { unescape } from "node:querystring";
import type { CookieChange, RequestCookies } from "@/lib/services/accounts/sign-in/provider";
import { settings } from "@/lib/settings";

/** Out of reach of scripts and of other sites' forms. */
export function safeCookie(change: CookieChange) {
  // Next drops a Max-Age of 0 where it passes the proxy's cookies on, but keeps a date.
  const expires = change.maxAge === 0 ? new Date(0) : undefined;
  const secure = settings().publicUrl.startsWith("https:");
  return { ...change, expires, secure, path: "/", httpOnly: true, sameSite: "lax" } as const;
}

export function setCookieHeader(change: CookieChange): string {
  const { name, value, maxAge, secure } = safeCookie(change);
  return `${name}=${encodeURIComponent(value)}; Max-Age=${maxAge}; Path=/; HttpOnly; SameSite=Lax${secure ? "; Secure" : ""}`;
}

/** Another site's cookie on the same host may be anything, so one that does not decode is kept as it is. */
export const readCookies = ({ headers }: Request): RequestCookies =>
  (headers.get("cookie") ?? "").split(";").map((pair) => {
    const [name = "", ...value] = pair.trim().split("=");
    return { name, value: unescape(value.join("=")) };
  });
