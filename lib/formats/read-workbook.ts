/* The cells of an .xlsx workbook as text (ECMA-376 part 1, section 18). A formula gives the value last saved for it. */
import { decodeText } from "./decode-text";
import { fileFault, limits, tooMany } from "./limits";
import type { Archive } from "./unpack";
import { child, descendants, elements, parseXml, scanXml, textOf, type XmlElement } from "./xml";

export interface SheetRow {
  /** From 1. Rows with no cells are left out. */
  row: number;
  cells: string[];
}

const WORKBOOK = "xl/workbook.xml";

export const isWorkbook = (archive: Archive): boolean => archive.has(WORKBOOK);

type Style = "date" | "percent" | "plain";

function styleOf(id: number, code = ""): Style {
  const pattern = code.replace(/"[^"]*"|\\.|\[[^\]]*\]|General/gi, "");
  if (id === 9 || id === 10 || pattern.includes("%")) return "percent";
  const isBuiltInDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58 && id >> 1 !== 24);
  return isBuiltInDate || /[dmyhs]/i.test(pattern) ? "date" : "plain";
}

function stylesOf(sheet: XmlElement | undefined): Style[] {
  const codes = new Map(descendants(child(sheet, "numFmts"), "numFmt").map(({ attributes: a }) => [a.numFmtId, a]));
  return elements(child(sheet, "cellXfs")).map(({ attributes: { numFmtId } }) =>
    styleOf(Number(numFmtId), codes.get(numFmtId)?.formatCode),
  );
}

/** Spreadsheets show 15 digits, which hides the noise of binary fractions. */
const shown = (value: number) => String(Number(value.toPrecision(15)));

const DAY_MS = 86_400_000;

function numberText(value: string, style: Style | undefined, epoch: number): string {
  const number = Number(value);
  if (value === "" || !Number.isFinite(number)) return value;
  if (style === "percent") return `${shown(number * 100)}%`;
  if (style !== "date" || Math.abs(number) > 1e6) return shown(number);
  const moment = new Date(epoch + Math.round(number * DAY_MS)).toISOString().replace("T", " ");
  return moment.slice(number < 1 ? 11 : 0, -1).replace(/( 00:00:00)?\.000$/, "");
}

const unescaped = (text: string) =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Without `rPh`, which holds how a Japanese word is read. */
const stringOf = (item: XmlElement) =>
  unescaped(
    elements(item, "t", "r")
      .map((part) => textOf(child(part, "t") ?? (part.name === "t" ? part : "")))
      .join(""),
  );

const columnOf = (address: string) =>
  (address.match(/[A-Z]/g) ?? []).reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;

type CellText = (value: string, attributes: XmlElement["attributes"]) => string;

function rowsOf(xml: string, subject: string, path: string, cellText: CellText): SheetRow[] {
  const rows: SheetRow[] = [];
  let row = 0;
  let column = -1;
  let size = 0;
  let value = "";
  let isValue = false;
  let isReading = false;
  let cell: XmlElement["attributes"] = {};
  scanXml(xml, subject, `${path}, `, {
    open(name, attributes) {
      if (name === "row") {
        row = Number(attributes.r) || row + 1;
        column = -1;
      }
      if (name === "c") {
        cell = attributes;
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        value = "";
      }
      isReading ||= name === "rPh";
      isValue = !isReading && (name === "v" || name === "t");
    },
    text: (text) => (value += isValue ? text : ""),
    close(name) {
      isValue = false;
      isReading &&= name !== "rPh";
      if (name !== "c" || value === "") return;
      if (column >= limits.columns) throw tooMany(subject, limits.columns, "columns");
      if (rows.at(-1)?.row !== row) rows.push({ row, cells: [] });
      const cells = rows.at(-1)?.cells ?? [];
      for (; cells.length <= column; size++) cells.push("");
      if (size > limits.cells) throw tooMany(subject, limits.cells, "cells");
      cells[column] = cellText(value, cell);
    },
  });
  return rows;
}

const isHidden = (sheet: XmlElement["attributes"]) => /hidden/i.test(sheet.state ?? "");

export function hiddenSheets(archive: Archive, subject: string): string[] {
  const xml = decodeText(archive.get(WORKBOOK)?.() ?? new Uint8Array(), subject);
  const sheets = elements(child(parseXml(xml, subject, `${WORKBOOK}, `), "sheets"));
  return sheets.flatMap(({ attributes }) => (isHidden(attributes) ? (attributes.name ?? "") : []));
}

/** The sheets that are not hidden, in order. */
export function readWorkbook(archive: Archive, subject: string): { name: string; rows: SheetRow[] }[] {
  const part = (path: string) => {
    const read = archive.get(path);
    return read && parseXml(decodeText(read(), subject), subject, `${path}, `);
  };
  const workbook = part(WORKBOOK);
  const links = elements(part("xl/_rels/workbook.xml.rels")).map(({ attributes: { Id, Type = "", Target = "" } }) => ({
    id: Id,
    type: Type.split("/").at(-1),
    path: Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`,
  }));
  const linked = (type: string) => part(links.find((link) => link.type === type)?.path ?? "");
  const strings = elements(linked("sharedStrings"), "si").map(stringOf);
  const styles = stylesOf(linked("styles"));
  const isFrom1904 = /^(1|true)$/.test(child(workbook, "workbookPr")?.attributes.date1904 ?? "");
  const epoch = isFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);

  const cellText: CellText = (value, { t: type = "n", s: style = "0" }) => {
    if (type === "s") return strings[Number(value)] ?? "";
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    return type === "n" ? numberText(value, styles[Number(style)], epoch) : unescaped(value);
  };
  const unread = new Map(links.filter(({ type }) => type === "worksheet").map(({ path }) => [path, archive.get(path)]));
  const sheets = elements(child(workbook, "sheets")).flatMap(({ attributes }) => {
    const id = Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];
    const path = links.find((link) => link.id === id)?.path ?? "";
    const read = unread.get(path);
    if (!read || !unread.delete(path) || isHidden(attributes)) return [];
    return { name: attributes.name ?? "", rows: rowsOf(decodeText(read(), subject), subject, path, cellText) };
  });
  if (sheets.length === 0) throw fileFault(subject, "the workbook has no sheet to read");
  return sheets;
}
