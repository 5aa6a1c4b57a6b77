import type { Catalog } from "@/lib/catalog/schema";
import { isOgiveError, type ErrorReason, type Values } from "@/lib/errors";
import { exportFormats, type ExportName } from "@/lib/formats/export/formats";
import type { Image } from "@/lib/formats/images";

export interface ExportOrder {
  format: ExportName;
  document: string;
  images: Image[];
}

export type Written = { bytes: Uint8Array<ArrayBuffer> } | { reason: ErrorReason; values: Values };

/** For another thread, from which an error would arrive without its codes. */
export async function writeExport({ format, document, images }: ExportOrder): Promise<Written> {
  try {
    return { bytes: new Uint8Array(await exportFormats[format].write(JSON.parse(document) as Catalog, images)) };
  } catch (error) {
    if (isOgiveError(error) && error.reason) return { reason: error.reason, values: error.values };
    throw error;
  }
}
