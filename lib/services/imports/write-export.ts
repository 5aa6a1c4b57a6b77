import type { Catalog } from "@/lib/catalog/schema";
import { isOgiveError } from "@/lib/errors";
import { exportFormats, type ExportName } from "@/lib/formats/export/formats";
import type { Image } from "@/lib/formats/images";

export interface ExportOrder {
  format: ExportName;
  document: string;
  images: Image[];
}

export type Written = { bytes: Uint8Array<ArrayBuffer> } | { error: string };

/** For another thread, from which an error would arrive without its kind. */
export async function writeExport({ format, document, images }: ExportOrder): Promise<Written> {
  try {
    return { bytes: new Uint8Array(await exportFormats[format].write(JSON.parse(document) as Catalog, images)) };
  } catch (error) {
    if (isOgiveError(error)) return { error: error.message };
    throw error;
  }
}
