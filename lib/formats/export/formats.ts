import { zipSync } from "fflate";
import type { Catalog } from "@/lib/catalog/schema";
import type { Image } from "../images";
import { giftOf } from "./gift";
import { moodleXmlOf } from "./moodle";
import { asCsv, asWorkbook, spreadsheetOf } from "./spreadsheet";

const encoded = (text: string) => new TextEncoder().encode(text);
const asJson = (catalog: Catalog) => encoded(`${JSON.stringify(catalog, null, 2)}\n`);

/** Images are packed already. */
const asArchive = (catalog: Catalog, images: readonly Image[]) =>
  zipSync({
    "catalog.json": asJson(catalog),
    images: [Object.fromEntries(images.map(({ name, bytes }) => [name, bytes])), { level: 0 }],
  });

interface ExportFormat {
  type: string;
  write: (catalog: Catalog, images: readonly Image[]) => Uint8Array | Promise<Uint8Array>;
}

/** By their files' extensions. Only the archive and Moodle XML hold the images themselves. */
export const exportFormats = {
  json: { type: "application/json", write: asJson },
  csv: { type: "text/csv", write: (catalog) => asCsv(spreadsheetOf(catalog)) },
  xlsx: {
    type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    write: (catalog) => asWorkbook(spreadsheetOf(catalog)),
  },
  gift: { type: "text/plain", write: (catalog) => encoded(giftOf(catalog)) },
  xml: { type: "application/xml", write: (catalog, images) => encoded(moodleXmlOf(catalog, images)) },
  zip: { type: "application/zip", write: asArchive },
} satisfies Record<string, ExportFormat>;

export type ExportName = keyof typeof exportFormats;

export const isExportName = (name: string): name is ExportName => Object.hasOwn(exportFormats, name);
