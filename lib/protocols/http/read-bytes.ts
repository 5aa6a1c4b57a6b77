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
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    refuseOver((size += chunk.value.length));
    chunks.push(chunk.value);
  }
  return Buffer.concat(chunks);
}
