import { failure } from "@/lib/errors";

/** Nothing if there is no Authorization header. One that cannot be read is refused, not taken for none. */
export function bearerToken({ headers }: Request): string | undefined {
  const header = headers.get("authorization");
  if (header === null) return undefined;
  const [, token] = /^Bearer +(\S+)$/i.exec(header) ?? [];
  if (!token) throw failure("unauthorized", "bearer_malformed");
  return token;
}

export function basicCredentials({ headers }: Request): { id: string; secret: string } | undefined {
  const [, encoded = ""] = /^Basic +(\S+)$/i.exec(headers.get("authorization") ?? "") ?? [];
  const [, id, secret] = /^([^:]*):(.*)$/.exec(Buffer.from(encoded, "base64").toString()) ?? [];
  return id === undefined || secret === undefined ? undefined : { id, secret };
}

/** Whether If-None-Match names this tag. A proxy that compresses may have made it weak. */
export function hasCurrentCopy({ headers }: Request, etag: string): boolean {
  const tags = headers.get("if-none-match")?.split(",") ?? [];
  return tags.some((tag) => ["*", etag].includes(tag.trim().replace(/^W\//, "")));
}
