import { OgiveError } from "@/lib/errors";
import { readJson } from "@/lib/formats/json";

const MEGABYTE = 1024 * 1024;

/** In megabytes. */
export const bodyLimits = { small: 1, events: 16, catalog: 128 } as const;

/** The body as JSON, whatever type it claims. Reading stops as soon as it passes the limit. */
export async function readJsonBody(request: Request, megabytes: number, subject = "The request"): Promise<unknown> {
  const refuseOver = (bytes: number) => {
    if (bytes > megabytes * MEGABYTE) throw new OgiveError("too_large", `${subject} is larger than ${megabytes} MB.`);
  };
  refuseOver(Number(request.headers.get("content-length")));

  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    refuseOver((size += chunk.value.length));
    chunks.push(chunk.value);
  }
  return readJson(Buffer.concat(chunks), subject);
}
