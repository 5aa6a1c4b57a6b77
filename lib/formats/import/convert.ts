import { scalingOf } from "@/lib/catalog/course";
import type { Catalog } from "@/lib/catalog/schema";
import { validateCatalog } from "@/lib/catalog/validate";
import { failure, invalidInput } from "@/lib/errors";
import { imageNamesIn, readImage, type Image } from "../images";
import { fileFault, inMegabytes, limits } from "../limits";
import { gunzipped, isZip, openZip, type Archive } from "../unpack";
import { assemble, type Origin } from "./assemble";
import { emptyCollection, textWarnings, type Collection, type KeyDoubt, type Remark } from "./collect";
import type { ReadOptions } from "./options";
import { isOneDocument } from "./read-file";
import { readPackage } from "./read-package";
import { joinReports, type TableReport } from "./table/read-sheets";

export interface Conversion {
  format: string;
  /** As it would be published, with any fields that Ogive does not read. None if no question could be imported. */
  catalog?: Catalog;
  /** Whether the file is a catalog, and not only questions for one. */
  isWhole: boolean;
  /** Whether it is a catalog or one of Ogive's exports, and so names its course itself. */
  isExported: boolean;
  /** Whether it may have questions that `catalog` lacks, because a question, a sheet or a file was left out. */
  isPartial: boolean;
  /** By item id. */
  origins: ReadonlyMap<string, Origin>;
  /** One for each question that is not imported. */
  problems: Remark[];
  /** On the file as a whole. Those on a question are in its origin. */
  warnings: Remark[];
  images: Image[];
  table?: TableReport;
  guessedEncoding?: string;
  keyDoubt?: KeyDoubt;
}

function archiveOf(file: Uint8Array, subject: string): Archive {
  if (file.length > limits.questionFileBytes)
    throw failure("too_large", "question_file_too_large", { subject, size: inMegabytes(limits.questionFileBytes) });
  const bytes = gunzipped(file, subject);
  const archive = isZip(bytes) ? openZip(bytes, subject) : undefined;
  if (archive?.has("mimetype"))
    throw fileFault(
      subject,
      "it is a document that Ogive cannot read; save a table as .xlsx or CSV, and other text as .docx",
    );
  return archive && !isOneDocument(archive) ? archive : new Map([["", () => bytes]]);
}

function wholeCatalog(document: unknown, subject: string): Pick<Conversion, "catalog" | "origins" | "isExported"> {
  if (Array.isArray(document))
    throw fileFault(subject, "it is a list, and a catalog is an object with items and topics");
  const checked = validateCatalog(document);
  if (!checked.ok) throw invalidInput(subject, checked.problems);
  const whole = {
    isNamed: true,
    isPlaced: true,
    isContentGuessed: false,
    isExported: true,
    scaling: scalingOf(checked.value),
  };
  const origins = checked.value.items.map((item, at): [string, Origin] => [
    item.item_id,
    { where: `items[${at}]`, warnings: textWarnings(item), fileId: item.item_id, ...whole },
  ]);
  return { catalog: document as Catalog, origins: new Map(origins), isExported: true };
}

/** The images that the catalog shows: those found in its texts, and those that an Ogive archive has by name. */
function imagesFor(catalog: Catalog | undefined, found: ReadonlyMap<string, Image>, archive: Archive): Image[] {
  const paths = new Map([...archive.keys()].map((path) => [path.split("/").at(-1), path]));
  return imageNamesIn(JSON.stringify(catalog ?? null)).flatMap((name) => {
    const bytes = found.has(name) ? undefined : archive.get(paths.get(name) ?? "/")?.();
    const image = bytes ? readImage(bytes) : found.get(name);
    return image && "name" in image && image.name === name ? image : [];
  });
}

const FORMATS =
  "questions with lettered options (as text or .docx), a table (CSV, TSV or .xlsx), GIFT, Moodle XML, QTI, Blackboard's upload format, Anki or a catalog's JSON";

/** Reads a file of questions in any format. It throws only if the file as a whole cannot be read. */
export function convertFile(
  file: Uint8Array,
  name: string,
  options: ReadOptions = {},
  onQuestion?: Collection["onQuestion"],
): Conversion {
  const archive = archiveOf(file, name);
  const collection = emptyCollection(onQuestion);
  const { reads, guessedEncoding } = readPackage(archive, name, options, collection);
  const { problems, warnings } = collection;
  const hasQuestions = collection.found.length + problems.length > 0;
  const documents = reads.filter(({ document }) => document !== undefined);
  const read = (hasQuestions ? reads.find(({ document }) => document === undefined) : documents[0]) ?? reads[0];
  if (!read && !hasQuestions)
    throw fileFault(name, file.length === 0 ? "it is empty" : `no questions were found; Ogive reads ${FORMATS}`);
  const hasOtherCatalogs = documents.length > Number(!hasQuestions);
  if (hasOtherCatalogs)
    warnings.push({ where: "", message: "it has JSON files that are left out; import each catalog by itself" });

  const isWhole = read?.document !== undefined;
  const { catalog, origins, isExported } = isWhole
    ? wholeCatalog(read.document, name)
    : assemble(collection, name, options.scaling);
  const checked = catalog && !isWhole ? validateCatalog(catalog) : undefined;
  if (checked?.ok === false) throw invalidInput(name, checked.problems);
  const images = imagesFor(catalog, collection.images, archive);
  return {
    format: read?.format ?? "QTI",
    catalog,
    isWhole,
    isExported,
    isPartial: problems.length > 0 || hasOtherCatalogs || collection.hasUnread === true,
    origins,
    problems,
    warnings,
    images,
    table: joinReports(reads.flatMap(({ table }) => table ?? [])),
    guessedEncoding,
    keyDoubt: collection.keyDoubt,
  };
}

/** Every warning, with the place of its question. */
export const allWarnings = ({ warnings, origins }: Conversion): Remark[] => [
  ...warnings,
  ...[...origins.values()].flatMap(({ where, warnings: own }) => own.map((message) => ({ where, message }))),
];
