/* Tells one file's format from its content, and reads it. */
import { decodeFile } from "../decode-text";
import { sheetGrids, textGrids, type Grid } from "../grids";
import { parseJson } from "../json";
import { hiddenSheets, isWorkbook } from "../workbook/read-workbook";
import { isZip, openZip, type Archive } from "../unpack";
import { parseXml } from "../xml";
import { isAnkiPackage, readAnkiPackage, type AnkiCollection } from "./anki/collection";
import { readAnkiCards } from "./anki/package";
import { fixedTables, structuredFormats, textFormats } from "./formats";
import { characterEntities } from "./html-entities";
import { gift } from "./moodle/gift";
import type { ReadOptions } from "./options";
import { readProgramParameters } from "./program-parameters";
import type { Intake } from "./question";
import type { Format, Source } from "./source";
import { readSheets, type TableReport } from "./table/read-sheets";
import { locateTable } from "./table/locate-header";
import { isWordDocument, readWordDocument, type WordDocument } from "./word/document";
import { withoutObjects } from "./written/line";
import { areQuestions, readWritten } from "./written/questions";

export type Opened = Pick<Source, "text" | "xml" | "json"> & {
  sheets?: Grid[];
  hidden?: string[];
  hasPictures?: boolean;
  word?: WordDocument;
  anki?: AnkiCollection;
  guessedEncoding?: string;
};

/** A GIFT question may also begin with a tag, a brace or a bracket. */
const XML = /^\s*<(\?|!|(\w+:)?(quiz|question|questestinterop|assessment|qti-|manifest))/;
/** As text is copied from a chat or a manual. */
const FENCED = /^```\w*(\n[^]*\n)```\s*$/;
const JSON_START = /^\s*(\/\/.*\n\s*){0,20}(\{\s*["}]|\[\s*[{\]])/;

/** Whether an archive is one file of questions, and not a folder of them. */
export const isOneDocument = (archive: Archive): boolean =>
  isWorkbook(archive) || isWordDocument(archive) || isAnkiPackage(archive);

export function openFile(bytes: Uint8Array, subject: string, { encoding }: ReadOptions): Opened {
  const archive = isZip(bytes) ? openZip(bytes, subject) : undefined;
  if (archive && isWordDocument(archive)) return { text: "", word: readWordDocument(archive, subject) };
  if (archive && isAnkiPackage(archive)) return { text: "", anki: readAnkiPackage(archive, subject) };
  if (archive && isWorkbook(archive))
    return {
      text: "",
      sheets: sheetGrids(archive, subject, true),
      hidden: hiddenSheets(archive, subject),
      hasPictures: [...archive.keys()].some((path) => path.startsWith("xl/media/")),
    };
  const decoded = decodeFile(bytes, subject, encoding);
  const file = {
    text: decoded.text.replace(/\r\r\n|\r\n?/g, "\n").replace(FENCED, "$1"),
    guessedEncoding: decoded.guessed,
  };
  const isOtherText = () =>
    [...fixedTables, ...textFormats].some((format) =>
      format.matches({ ...file, subject, path: "", linkedXml: () => undefined }),
    );
  if (XML.test(file.text) || (/^\s*</.test(file.text) && !isOtherText()))
    return { ...file, xml: parseXml(file.text, subject, "", characterEntities) };
  if (JSON_START.test(file.text) || (/^\s*\{/.test(file.text) && !isOtherText()))
    return { ...file, json: parseJson(file.text, subject) };
  return file;
}

export interface FileRead {
  format: string;
  table?: TableReport;
  /** A catalog's JSON, which is taken whole. */
  document?: unknown;
}

/** A document holds written questions, GIFT, or tables with a row for each question. */
function readDocument(
  source: Source,
  document: WordDocument,
  options: ReadOptions,
  intake: Intake,
): FileRead | undefined {
  const format = "Word document";
  const text = document.lines.map((line) => `${line.isApart ? "\n" : ""}${withoutObjects(line.text)}`).join("\n");
  const isGift = /\{\s*[=~]/.test(text) && gift.matches({ ...source, text });
  const isWritten = !isGift && areQuestions(document.lines);
  if (isGift) {
    intake.lacks(gift.lacks);
    gift.read({ ...source, text }, intake, options);
    if (document.objects?.length) intake.warn("", "it is read as GIFT, so its pictures and tables are left out");
  }
  if (isWritten) readWritten(document, intake, options.keys);
  const withPictures: Intake = {
    ...intake,
    add: (where, name, read) =>
      intake.add(where, name, (reading) =>
        read({ ...reading, markdown: (html, own) => reading.markdown(html, own, document.findImage) }),
      ),
  };
  const table =
    document.tables.length > 0 ? readSheets(document.tables, options, withPictures, source.path) : undefined;
  return isGift || isWritten || table ? { format, table } : undefined;
}

/** Nothing if it is in no format that has questions. */
export function readFile(source: Source & Opened, options: ReadOptions, intake: Intake): FileRead | undefined {
  if (source.word) return readDocument(source, source.word, options, intake);
  if (source.anki) {
    readAnkiCards(source.anki, intake);
    return { format: "Anki package" };
  }
  const isStructured = source.xml !== undefined || source.json !== undefined;
  const isText = !isStructured && !source.sheets;
  const grids = source.sheets ?? (isStructured ? [] : textGrids(source.text, source.subject));
  const matching = (formats: readonly Format[]) => formats.find(({ matches }) => matches(source));
  const textFormat = () => matching(fixedTables) ?? (locateTable(grids)?.isKnown ? undefined : matching(textFormats));
  const format = isText ? textFormat() : matching(structuredFormats);
  intake.lacks(format?.lacks ?? []);
  format?.read(source, intake, options);
  if (format) return { format: format.name };
  if (source.json !== undefined) return { format: "Catalog JSON", document: source.json };
  const program = isText ? readProgramParameters(source, options, intake) : undefined;
  if (program) return { format: program };
  for (const name of source.hidden ?? []) intake.leaveOut(name, "this sheet is hidden, and is left out");
  if (source.hasPictures)
    intake.warn(
      "",
      "the pictures in the workbook are left out; name their files in a column Image, and zip them with it",
    );
  const table = readSheets(grids, options, intake, source.path);
  return table && { format: source.sheets ? "Excel workbook" : "Table", table };
}
