import { writeFileSync } from "node:fs";
import { basename, extname } from "node:path";
import type { Catalog } from "@/lib/catalog/schema";
import { OgiveError } from "@/lib/errors";
import { exportFormats, isExportName } from "@/lib/formats/export/formats";
import { mediaTypeOf, type Image } from "@/lib/formats/images";
import { allWarnings, convertFile } from "@/lib/formats/import/convert";
import { readInput } from "../files";
import { print, table } from "../output";
import {
  doubtsOf,
  noteWarnings,
  nothingImported,
  problemTable,
  readOptionsOf,
  type ReadFlags,
} from "../question-files";

export interface ConvertOptions extends ReadFlags {
  output?: string;
}

/** There is no server to hold the images, so the catalog holds them itself. */
function withImagesInside(catalog: Catalog, images: readonly Image[]): Catalog {
  const data = new Map(
    images.map(({ name, bytes }) => [
      name,
      `data:${mediaTypeOf(name) ?? ""};base64,${Buffer.from(bytes).toString("base64")}`,
    ]),
  );
  return JSON.parse(
    JSON.stringify(catalog).replace(
      /\/api\/images\/([\da-f]{64}\.[a-z]+)/g,
      (address, name: string) => data.get(name) ?? address,
    ),
  ) as Catalog;
}

async function write(path: string, catalog: Catalog, images: readonly Image[]): Promise<void> {
  const format = extname(path).slice(1).toLowerCase();
  if (!isExportName(format))
    throw new OgiveError("bad_request", `--output must end in .${Object.keys(exportFormats).join(", .")}.`);
  const bytes = await exportFormats[format].write(
    format === "json" ? withImagesInside(catalog, images) : catalog,
    images,
  );
  try {
    writeFileSync(path, bytes);
  } catch (error) {
    throw new OgiveError(
      "bad_request",
      `Cannot write ${path}: ${(error as NodeJS.ErrnoException).code === "ENOENT" ? "there is no such folder" : (error as Error).message}.`,
    );
  }
}

export async function convert(path: string, options: ConvertOptions): Promise<void> {
  const conversion = convertFile(readInput(path), basename(path), readOptionsOf(options));
  const [{ format, catalog, problems, images }, doubts] = [conversion, doubtsOf(conversion, options)];
  const warnings = [...doubts, ...allWarnings(conversion)];
  if (options.json)
    print(options, { format, catalog: catalog ? withImagesInside(catalog, images) : null, problems, warnings }, "");
  if (!catalog) throw nothingImported(path, conversion, doubts);
  if (options.output) await write(options.output, catalog, images);
  noteWarnings(warnings);
  const rows = catalog.items.map(({ item_id, content, display_name }) => [
    item_id,
    content?.type ?? "no content",
    display_name,
  ]);
  const summary = `${format}: ${rows.length} converted, ${problems.length} not. ${options.output ? `Written to ${options.output}.` : "Give --output FILE or --json to have the catalog."}`;
  if (!options.json)
    print(options, undefined, [table(["Id", "Type", "Name"], rows), ...problemTable(problems), "", summary].join("\n"));
}
