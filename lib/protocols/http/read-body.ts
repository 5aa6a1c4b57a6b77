import { readJson } from "@/lib/formats/json";
import { readBytes } from "./read-bytes";

export const MEGABYTE = 1024 * 1024;

/** In megabytes. */
export const bodyLimits = { small: 1, events: 16, catalog: 128 } as const;

/** The body as JSON, whatever type it claims. */
export const readJsonBody = async (request: Request, megabytes: number, subject = "The request"): Promise<unknown> =>
  readJson(await readBytes(request, megabytes * MEGABYTE, subject), subject);

/** The same, or nothing for an empty body. */
export async function readOptionalJson(request: Request, megabytes: number): Promise<unknown> {
  const bytes = await readBytes(request, megabytes * MEGABYTE, "The request");
  return bytes.length > 0 ? readJson(bytes, "The request") : undefined;
}

/** The body as form-encoded fields, whatever type it claims. */
export const readFormBody = async (request: Request): Promise<URLSearchParams> =>
  new URLSearchParams(new TextDecoder().decode(await readBytes(request, bodyLimits.small * MEGABYTE, "The request")));
