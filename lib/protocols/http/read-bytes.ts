import { OgiveError } from "@/lib/errors";
import { inMegabytes } from "@/lib/formats/limits";

/** A request's body. Reading stops as soon as it passes the limit. */
export async function readBytes(request: Request, mostBytes: number, subject: string): Promise<Buffer<ArrayBuffer>> {
  const refuseOver = (bytes: number) => {
    if (bytes > mostBytes) throw new OgiveError("too_large", `${subject} is larger than ${inMegabytes(mostBytes)}.`);
  };
  refuseOver(Number(request.headers.get("content-length")));

  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  // A sender who gives up half way, as the editor does with an outdated preview, is no fault of the server's.
  const next = () =>
    reader?.read().catch(() => Promise.reject(new OgiveError("bad_request", `${subject} did not arrive whole.`)));
  for (let chunk = await next(); chunk?.value; chunk = await next()) {
    refuseOver((size += chunk.value.length));
    chunks.push(chunk.value);
  }
  return Buffer.concat(chunks);
}
