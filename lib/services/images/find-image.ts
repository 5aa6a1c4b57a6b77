import { prisma } from "@/lib/db/prisma";
import { mediaTypeOf } from "@/lib/formats/images";

/** Checks nobody's rights: a name cannot be guessed, so whoever has one has been shown the image. */
export async function findImage(name: string): Promise<{ bytes: Uint8Array<ArrayBuffer>; type: string } | undefined> {
  const type = mediaTypeOf(name);
  const row = type && (await prisma().image.findFirst({ where: { name }, select: { bytes: true } }));
  return row ? { bytes: row.bytes, type } : undefined;
}
