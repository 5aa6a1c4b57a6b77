/* The cells of an .xlsx workbook as text (ECMA-376 part 1, section 18). A formula gives the value last saved for it. */
import { decodeText } from "../decode-text";
import { fileFault, limits, tooMany } from "../limits";
import type { Archive } from "../unpack";
import { child, elements, parseXml, scanXml, type XmlElement } from "../xml";
import { DAYS_FROM_1900_TO_1904, numberStyles, shownNumber, wholeNumber } from "./numbers";
import { plainString, shownString, unescaped } from "./strings";

export interface SheetRow {
  /** From 1. Rows with no cells are left out. */
  row: number;
  cells: string[];
  /** The whole values of the cells that are shown in another way. */
  stored?: (string | undefined)[];
}

const WORKBOOK = "xl/workbook.xml";

export const isWorkbook = (archive: Archive): boolean => archive.has(WORKBOOK);

const columnOf = (address: string) =>
  (address.match(/[A-Z]/g) ?? []).reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;

/** A cell's text and, if a format hides some of that, its whole value. */
type CellReader = (
  value: string,
  attributes: XmlElement["attributes"],
  inline?: XmlElement,
) => { text: string; stored?: string };

function rowsOf(xml: string, subject: string, path: string, readCell: CellReader): SheetRow[] {
  const rows: SheetRow[] = [];
  let row = 0;
  let column = -1;
  let size = 0;
  let cell: XmlElement["attributes"] = {};
  let value = "";
  let isValue = false;
  // A text that stands in its cell, and the elements of it that are still open.
  let inline: XmlElement | undefined;
  const open: XmlElement[] = [];

  function addCell() {
    const { text, stored } = readCell(value, cell, inline);
    if (text === "") return;
    if (column >= limits.columns) throw tooMany(subject, limits.columns, "columns");
    let last = rows.at(-1);
    if (last?.row !== row) rows.push((last = { row, cells: [] }));
    for (; last.cells.length <= column; size++) last.cells.push("");
    if (size > limits.cells) throw tooMany(subject, limits.cells, "cells");
    last.cells[column] = text;
    if (stored !== undefined) (last.stored ??= [])[column] = stored;
  }

  scanXml(xml, subject, `${path}, `, {
    open(name, attributes, line) {
      isValue = name === "v";
      if (name === "is" || open.length > 0) {
        const element = { name, attributes, children: [], line };
        open.at(-1)?.children.push(element);
        open.push(element);
        inline ??= element;
      } else if (name === "row") {
        row = Number(attributes.r) || row + 1;
        column = -1;
      } else if (name === "c") {
        cell = attributes;
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        value = "";
        inline = undefined;
      }
    },
    text(text) {
      if (isValue) value += text;
      else open.at(-1)?.children.push(text);
    },
    close(name) {
      isValue = false;
      if (!open.pop() && name === "c" && (value !== "" || inline)) addCell();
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

/** The sheets that are not hidden, in order. Wording is read `isAsShown`, and data with every digit. */
export function readWorkbook(
  archive: Archive,
  subject: string,
  isAsShown: boolean,
): { name: string; rows: SheetRow[] }[] {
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
  const stringOf = isAsShown ? shownString : plainString;
  const strings = elements(linked("sharedStrings"), "si").map(stringOf);
  const styles = numberStyles(linked("styles"));
  const isFrom1904 = /^(1|true)$/.test(child(workbook, "workbookPr")?.attributes.date1904 ?? "");
  const dayOffset = isFrom1904 ? DAYS_FROM_1900_TO_1904 : 0;

  const readCell: CellReader = (value, { t: type = "n", s: styleId = "0" }, inline) => {
    if (inline) return { text: stringOf(inline) };
    if (type === "s") return { text: strings[Number(value)] ?? "" };
    if (type === "b") return { text: value === "1" ? "TRUE" : "FALSE" };
    const number = Number(value);
    if (type !== "n" || !Number.isFinite(number)) return { text: unescaped(value) };
    const style = styles[Number(styleId)];
    const whole = wholeNumber(number, style, dayOffset);
    const shown = isAsShown ? shownNumber(number, style, dayOffset) : undefined;
    return shown && shown !== whole ? { text: shown, stored: whole } : { text: whole };
  };
  const unread = new Map(links.filter(({ type }) => type === "worksheet").map(({ path }) => [path, archive.get(path)]));
  const sheets = elements(child(workbook, "sheets")).flatMap(({ attributes }) => {
    const id = Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];
    const path = links.find((link) => link.id === id)?.path ?? "";
    const read = unread.get(path);
    if (!read || !unread.delete(path) || isHidden(attributes)) return [];
    return { name: attributes.name ?? "", rows: rowsOf(decodeText(read(), subject), subject, path, readCell) };
  });
  if (sheets.length === 0) throw fileFault(subject, "the workbook has no sheet to read");
  return sheets;
}
