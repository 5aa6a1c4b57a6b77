import { decodeUnicode } from "@/lib/formats/decode-text";
import { parseJson } from "@/lib/formats/json";
import { parseJsonInStages } from "@/lib/formats/large-json";
import { inTurns } from "@/lib/services/in-turns";
import { readBytes } from "./read-bytes";

export const MEGABYTE = 1024 * 1024;

/** In megabytes. */
export const bodyLimits = { small: 1, events: 16, catalog: 128 } as const;

/** A body that has been read, as JSON. A large one does not hold up other requests. */
export const parseBody = (bytes: Uint8Array, subject = "The request"): Promise<unknown> =>
  inTurns(parseJsonInStages(decodeUnicode(bytes, subject), (text) => parseJson(text, subject)));

/** The body as JSON, whatever type it claims. */
export const readJsonBody = async (request: Request, megabytes: number, subject = "The request"): Promise<unknown> =>
  parseBody(await readBytes(request, megabytes * MEGABYTE, subject), subject);

/** The same, or nothing for an empty body. */
export async function readOptionalJson(request: Request, megabytes: number): Promise<unknown> {
  const bytes = await readBytes(request, megabytes * MEGABYTE, "The request");
  return bytes.length > 0 ? parseBody(bytes) : undefined;
}

/** The body as form-encoded fields, whatever type it claims. */
export const readFormBody = async (request: Request): Promise<URLSearchParams> =>
  new URLSearchParams(new TextDecoder().decode(await readBytes(request, bodyLimits.small * MEGABYTE, "The request")));
