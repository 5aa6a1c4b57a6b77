import { createHash, randomBytes, timingSafeEqual } from "node:crypto";

export const sha256 = (text: string): string => createHash("sha256").update(text).digest("hex");

/** A secret to show once, and the hash to keep. 256 random bits need no slow hash. */
export function newToken(prefix = ""): { token: string; tokenHash: string } {
  const token = prefix + randomBytes(32).toString("base64url");
  return { token, tokenHash: sha256(token) };
}

export const sameSecret = (first: string, second: string): boolean =>
  timingSafeEqual(Buffer.from(sha256(first)), Buffer.from(sha256(second)));

export const isUuid = (value: string): boolean => /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(value);
