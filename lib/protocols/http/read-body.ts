import { decodeUnicode } from "@/lib/formats/decode-text";
import { parseJson, readJson } from "@/lib/formats/json";
import { parseJsonInStages } from "@/lib/formats/large-json";
import { inTurns } from "@/lib/services/in-turns";
import { readBytes } from "./read-bytes";

export const MEGABYTE = 1024 * 1024;

/** In megabytes. */
export const bodyLimits = { small: 1, events: 16, catalog: 128 } as const;

/** The body as JSON, whatever type it claims. */
export async function readJsonBody(request: Request, megabytes: number, subject = "The request"): Promise<unknown> {
  const text = decodeUnicode(await readBytes(request, megabytes * MEGABYTE, subject), subject);
  return inTurns(parseJsonInStages(text, (all) => parseJson(all, subject)));
}

/** The same, or nothing for an empty body. */
export async function readOptionalJson(request: Request, megabytes: number): Promise<unknown> {
  const bytes = await readBytes(request, megabytes * MEGABYTE, "The request");
  return bytes.length > 0 ? readJson(bytes, "The request") : undefined;
}

/** The body as form-encoded fields, whatever type it claims. */
export const readFormBody = async (request: Request): Promise<URLSearchParams> =>
  new URLSearchParams(new TextDecoder().decode(await readBytes(request, bodyLimits.small * MEGABYTE, "The request")));
