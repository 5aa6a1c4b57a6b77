/* Tells one file's format from its content, and reads it. */
import { decodeFile } from "../decode-text";
import { sheetGrids, textGrids, type Grid } from "../grids";
import { parseJson } from "../json";
import { hiddenSheets, isWorkbook } from "../read-workbook";
import { isZip, openZip } from "../unpack";
import { parseXml } from "../xml";
import { structuredFormats, textFormats } from "./formats";
import { characterEntities } from "./html-entities";
import type { ReadOptions } from "./options";
import { readProgramParameters } from "./program-parameters";
import type { Intake } from "./question";
import type { Source } from "./source";
import { readSheets, type TableReport } from "./table/read-sheets";
import { locateHeader } from "./table/sheet";

export type Opened = Pick<Source, "text" | "xml" | "json"> & {
  sheets?: Grid[];
  hidden?: string[];
  guessedEncoding?: string;
};

/** A GIFT question may also begin with a tag, a brace or a bracket. */
const XML = /^\s*<(\?|!|(\w+:)?(quiz|question|questestinterop|assessment|qti-|manifest))/;
/** As text is copied from a chat or a manual. */
const FENCED = /^```\w*(\n[^]*\n)```\s*$/;
const JSON_START = /^\s*(\/\/.*\n\s*){0,20}(\{\s*["}]|\[\s*[{\]])/;

export function openFile(bytes: Uint8Array, subject: string, { encoding }: ReadOptions): Opened {
  const archive = isZip(bytes) ? openZip(bytes, subject) : undefined;
  if (archive && isWorkbook(archive))
    return { text: "", sheets: sheetGrids(archive, subject), hidden: hiddenSheets(archive, subject) };
  const decoded = decodeFile(bytes, subject, encoding);
  const file = {
    text: decoded.text.replace(/\r\r\n|\r\n?/g, "\n").replace(FENCED, "$1"),
    guessedEncoding: decoded.guessed,
  };
  const isOtherText = () =>
    textFormats.some((format) => format.matches({ ...file, subject, path: "", linkedXml: () => undefined }));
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

/** Nothing if it is in no format that has questions. */
export function readFile(source: Source & Opened, options: ReadOptions, intake: Intake): FileRead | undefined {
  const isStructured = source.xml !== undefined || source.json !== undefined;
  const grids = source.sheets ?? (isStructured ? [] : textGrids(source.text, source.subject));
  const formats = isStructured ? structuredFormats : source.sheets || locateHeader(grids)?.isKnown ? [] : textFormats;
  const format = formats.find(({ matches }) => matches(source));
  intake.lacks(format?.lacks ?? []);
  format?.read(source, intake);
  if (format) return { format: format.name };
  if (source.json !== undefined) return { format: "Catalog JSON", document: source.json };
  const program = isStructured || source.sheets ? undefined : readProgramParameters(source, options, intake);
  if (program) return { format: program };
  for (const name of source.hidden ?? []) intake.leaveOut(name, "this sheet is hidden, and is left out");
  const table = readSheets(grids, options, intake, source.path);
  return table && { format: source.sheets ? "Excel workbook" : "Table", table };
}
