import { writeFileSync } from "node:fs";
import { basename, extname } from "node:path";
import type { Catalog } from "@/lib/catalog/schema";
import { failure } from "@/lib/errors";
import { exportFormats, isExportName } from "@/lib/formats/export/formats";
import { moodleLosses } from "@/lib/formats/export/moodle";
import { mediaTypeOf, type Image } from "@/lib/formats/images";
import { allWarnings, convertFile } from "@/lib/formats/import/convert";
import { readInput } from "../files";
import { print, table, warn } from "../output";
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
    throw failure("bad_request", "unknown_output_ending", { endings: `.${Object.keys(exportFormats).join(", .")}` });
  const bytes = await exportFormats[format].write(
    format === "json" ? withImagesInside(catalog, images) : catalog,
    images,
  );
  if (format === "xml") warn(moodleLosses(catalog));
  try {
    writeFileSync(path, bytes);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === "ENOENT"
      ? failure("bad_request", "output_folder_missing", { path })
      : failure("bad_request", "output_not_written", { path, cause: message });
  }
}

export async function convert(path: string, options: ConvertOptions): Promise<void> {
  const conversion = convertFile(readInput(path), basename(path), readOptionsOf(options));
  const { format, catalog, problems, images } = conversion;
  const doubts = doubtsOf(conversion, options);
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
