/* Class lists: pasted names, spreadsheets, and OneRoster sets. A bad row is reported, and the rest are read. */
import { failure } from "@/lib/errors";
import { decodeText } from "../decode-text";
import { sheetGrids } from "../grids";
import { limits } from "../limits";
import { isWorkbook } from "../workbook/read-workbook";
import { isZip, openZip } from "../unpack";
import { isNameHeading } from "./headings";
import { isOneRoster, readOneRoster, type RosterFile } from "./one-roster";
import { readNames, type NamedRows } from "./read-names";
import { skippedRow, type Roster, type RosterClass } from "./roster";
import { delimiterOf, splitText } from "./table-rows";

interface List extends NamedRows {
  /** Of its sheet or file. */
  name?: string;
}

function readText(content: string, subject: string): NamedRows {
  const text = content.replace(/^"?sep=.*/i, "");
  const delimiter = delimiterOf(text, subject, isNameHeading);
  const { rows, broken } = splitText(text, delimiter, subject);
  const isTurned = delimiter === "," && !/,[^\s,]/.test(text);
  const found = readNames(rows, delimiter, isTurned);
  const unread = broken.map((row) => ({ ...row, name: "", fault: "unclosed_quote" as const }));
  return { ...found, rows: [...found.rows, ...unread].sort((first, second) => first.line - second.line) };
}

const stemOf = (path: string) => path.replace(/^.*\//, "").replace(/\.\w+$/, "");
const open = (bytes: Uint8Array, subject: string) => openZip(bytes, subject, limits.rosterUnpackedBytes);

function listsIn({ name, read }: RosterFile): List[] {
  const bytes = read();
  if (!isZip(bytes)) return [{ ...readText(decodeText(bytes, name), name), name: stemOf(name) }];
  const sheets = sheetGrids(open(bytes, name), name)
    .map((grid) => ({ ...readNames(grid.rowsFrom(0)), name: grid.sheet }))
    .filter(({ rows }) => rows.length > 0);
  // Beside sheets with a header of names, the others are notes.
  const lists = sheets.some(({ hasHeader }) => hasHeader) ? sheets.filter(({ hasHeader }) => hasHeader) : sheets;
  return lists.length === 1 ? lists.map((list) => ({ ...list, name: stemOf(name) })) : lists;
}

/** Each sheet or file is a class, and so is each value in a column of classes. */
function rosterOf(lists: readonly List[]): Roster {
  const classes = new Map<string | undefined, RosterClass>();
  const skipped = [];
  for (const list of lists) {
    // A class may be named once, in a merged cell, for the rows below.
    let className = list.name;
    for (const row of list.rows) {
      if (row.fault) {
        skipped.push(skippedRow(row, row.fault, lists.length > 1 ? list.name : undefined));
        continue;
      }
      className = row.className ?? className;
      const into = classes.get(className) ?? { name: className, learners: [] };
      classes.set(className, into);
      into.learners.push({ name: row.name });
    }
  }
  return { classes: [...classes.values()], skipped, isOrderGuessed: lists.some((list) => list.isOrderGuessed) };
}

export const readPastedNames = (text: string): Roster => rosterOf([readText(text, "The list")]);

function unpacked({ name, bytes }: { name: string; bytes: Uint8Array }): RosterFile[] {
  const archive = isZip(bytes) ? open(bytes, name) : undefined;
  if (!archive || isWorkbook(archive)) return [{ name, read: () => bytes }];
  const tables = [...archive].filter(([path]) => /\.(csv|tsv|txt|xlsx)$/i.test(path));
  if (tables.length === 0) throw failure("bad_request", "roster_not_a_table", { name });
  return tables.map(([path, read]) => ({ name: path, read }));
}

/** `today` is a date such as 2026-09-01. */
export function readRosterFiles(given: readonly { name: string; bytes: Uint8Array }[], today: string): Roster {
  const files = given.flatMap(unpacked);
  return isOneRoster(files) ? readOneRoster(files, today) : rosterOf(files.flatMap(listsIn));
}
