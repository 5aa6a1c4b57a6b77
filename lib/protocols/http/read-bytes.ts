import { failure } from "@/lib/errors";
import { inMegabytes } from "@/lib/formats/limits";

/** A request's body. Reading stops as soon as it passes the limit. */
export async function readBytes(request: Request, mostBytes: number, subject: string): Promise<Buffer<ArrayBuffer>> {
  const refuseOver = (bytes: number) => {
    if (bytes > mostBytes) throw failure("too_large", "body_too_large", { subject, size: inMegabytes(mostBytes) });
  };
  refuseOver(Number(request.headers.get("content-length")));

  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  // A sender who gives up half way, as the editor does with an outdated preview, is no fault of the server's.
  const next = () => reader?.read().catch(() => Promise.reject(failure("bad_request", "body_incomplete", { subject })));
  for (let chunk = await next(); chunk?.value; chunk = await next()) {
    refuseOver((size += chunk.value.length));
    chunks.push(chunk.value);
  }
  return Buffer.concat(chunks);
}
