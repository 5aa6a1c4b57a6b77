/* A Word document (.docx) as lines of text, with its automatic numbers written out. */
import { decodeText } from "../../decode-text";
import type { Grid } from "../../grids";
import { limits, tooMany } from "../../limits";
import type { Archive } from "../../unpack";
import { child, elements, parseXml, type XmlElement } from "../../xml";
import { locateTable } from "../table/locate-header";
import { htmlOfLine, objectAt, partOf, Style, stylesThroughout, type Line } from "../written/line";
import { optionIn } from "../written/option-lines";
import type { Written } from "../written/questions";
import { attributeOf, valueAt } from "./elements";
import { labeller } from "./numbering";
import { styleChain, styleOfMark, textOfParagraph, type DocumentParts } from "./runs";

const DOCUMENT = "word/document.xml";

export const isWordDocument = (archive: Archive): boolean => archive.has(DOCUMENT);

export interface WordDocument extends Written {
  /** Its tables that have a row for each question. */
  tables: Grid[];
}

/** Those of these names, also where a content control or a tracked change holds them. */
const within = (parent: XmlElement | undefined, ...names: string[]): XmlElement[] =>
  elements(parent).flatMap((node) =>
    names.includes(node.name) ? node : /^(sdt|sdtContent|customXml|ins)$/.test(node.name) ? within(node, ...names) : [],
  );

type Cell = Line[];

const wordsOf = (cell: Cell) => cell.map(({ text }) => text).join("\n");

/** A table of numbers with a letter below or beside each, as a line "1. B" for each. */
function asAnswerList(rows: readonly Cell[][]): Line[] | undefined {
  const texts = rows.map((row) => row.map(wordsOf));
  const isKey = (text: string | undefined) => /^(\p{L}([, ]+\p{L})*|\p{Lu}{2,5})$/u.test(text ?? "");
  const isNumber = (text: string) => /^\d{1,4}\.?$/.test(text);
  const count = texts.flat().filter(isNumber).length;
  for (const [down, across] of [
    [1, 0],
    [0, 1],
  ] as const) {
    const pairs = texts.flatMap((row, y) =>
      row.flatMap((text, x) => {
        const key = texts[y + down]?.[x + across];
        return isNumber(text) && isKey(key) ? { number: parseInt(text), key: key ?? "" } : [];
      }),
    );
    const at = rows.flat(2)[0]?.at ?? 0;
    if (count > 1 && pairs.length === count && texts.flat().filter(Boolean).length <= 2 * count + texts.length + 4)
      return pairs
        .sort((a, b) => a.number - b.number)
        .map(({ number, key }) => ({ at, text: `${number}. ${key}`, isApart: false }));
  }
  return undefined;
}

/** Options that a table only arranges, perhaps down its columns, and perhaps with their letters in cells of their own. */
function asLayout(rows: readonly Cell[][]): Line[] {
  const lines = rows.flatMap((row) =>
    row.flat().reduce<Line[]>((joined, line) => {
      const last = joined.at(-1);
      if (!last || !/^\(?(\p{L}|\d{1,4})[.)]$/u.test(last.text)) return [...joined, line];
      const styles = [...(last.styles ?? []), 0, ...(line.styles ?? [])];
      return [...joined.slice(0, -1), { ...last, text: `${last.text} ${line.text}`, styles }];
    }, []),
  );
  const labels = new Map(lines.map((line) => [line, optionIn(line)?.label]));
  const areOptions = ![...labels.values()].includes(undefined) && new Set(labels.values()).size === lines.length;
  return areOptions ? lines.sort((a, b) => (labels.get(a) ?? "").localeCompare(labels.get(b) ?? "", "en")) : lines;
}

function asGrid(rows: readonly Cell[][], objects: readonly string[], number: number): Grid {
  const cellText = (cell: Cell) => {
    const whole = stylesThroughout(cell) & (Style.bold | Style.underline);
    const html = cell.map((line) => htmlOfLine(line, objects, whole)).join("<br>");
    return /<(?!br>)/.test(html) ? html : wordsOf(cell);
  };
  const all = rows.map((row, at) => ({ line: at + 1, row: at + 1, cells: row.map(cellText) }));
  return {
    sheet: `Table ${number}`,
    head: all.slice(0, 30).map(({ cells }) => cells),
    rowsFrom: (header) => all.slice(header),
  };
}

export function readWordDocument(archive: Archive, subject: string): WordDocument {
  const part = (path: string) => {
    const read = archive.get(path);
    return read && parseXml(decodeText(read(), subject), subject, `${path}, `);
  };
  const links = elements(part("word/_rels/document.xml.rels"));
  const parts: DocumentParts = {
    styles: new Map(elements(part("word/styles.xml"), "style").map((style) => [attributeOf(style, "styleId"), style])),
    targets: new Map(links.map(({ attributes }) => [attributes.Id, attributes.Target ?? ""])),
    objects: [],
  };
  const labelOf = labeller(part("word/numbering.xml"));
  const tables: Grid[] = [];
  let count = 0;
  let isApart = true;

  function linesOfParagraph(paragraph: XmlElement): Line[] {
    if (++count > limits.rows) throw tooMany(subject, limits.rows, "rows");
    const named = styleChain(parts, valueAt(paragraph, "pPr", "pStyle"));
    const listing = (name: string) =>
      [paragraph, ...named].map((owner) => valueAt(owner, "pPr", "numPr", name)).find(Boolean);
    const label = labelOf(listing("numId") ?? "", Number(listing("ilvl") ?? 0));
    const own = textOfParagraph(paragraph, parts);
    const lead = label && own.text.trim() ? `${label} ` : "";
    const whole: Line = {
      at: count,
      text: lead + own.text,
      styles: [
        ...Array<number>(lead.length).fill(styleOfMark(paragraph) & stylesThroughout([{ at: 0, ...own, isApart }])),
        ...own.styles,
      ],
      isApart,
      isHeading: /^(heading|title)/i.test(valueAt(named[0], "name") ?? ""),
    };
    let from = 0;
    return whole.text.split("\n").flatMap(({ length }) => {
      const line = { ...partOf(whole, from, from + length), isApart };
      from += length + 1;
      isApart = line.text === "";
      return line.text ? line : [];
    });
  }

  function linesOfTable(table: XmlElement): Line[] {
    const rows = within(table, "tr").map((row) => within(row, "tc").map(linesOfAll));
    const answers = asAnswerList(rows);
    if (answers) return answers;
    const grid = asGrid(rows, parts.objects, tables.length + 1);
    const hasOptions = rows.flat(2).filter((line) => optionIn(line)).length > 1;
    if (!hasOptions && locateTable([grid])?.isKnown) {
      tables.push(grid);
      return [];
    }
    if (hasOptions || rows.every(({ length }) => length === 1)) return asLayout(rows);
    const cellHtml = (cell: Cell) => `<td>${cell.map((line) => htmlOfLine(line, parts.objects)).join("<br>")}</td>`;
    const html = `<table>${rows.map((row) => `<tr>${row.map(cellHtml).join("")}</tr>`).join("")}</table>`;
    return [{ at: rows.flat(2)[0]?.at ?? count, text: objectAt(parts.objects.push(html) - 1), isApart: false }];
  }

  const linesOfAll = (parent: XmlElement | undefined): Line[] =>
    within(parent, "p", "tbl").flatMap((node) => (node.name === "p" ? linesOfParagraph(node) : linesOfTable(node)));

  return {
    lines: linesOfAll(child(part(DOCUMENT), "body")),
    unit: "paragraph",
    objects: parts.objects,
    tables,
    findImage: (address) => archive.get(address.startsWith("/") ? address.slice(1) : `word/${address}`)?.(),
  };
}
