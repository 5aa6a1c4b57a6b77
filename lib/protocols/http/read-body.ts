import { readJson } from "@/lib/formats/json";
import { readBytes } from "./read-bytes";

const MEGABYTE = 1024 * 1024;

/** In megabytes. */
export const bodyLimits = { small: 1, events: 16, catalog: 128 } as const;

/** The body as JSON, whatever type it claims. */
export const readJsonBody = async (request: Request, megabytes: number, subject = "The request"): Promise<unknown> =>
  readJson(await readBytes(request, megabytes * MEGABYTE, subject), subject);
