import { isOgiveError } from "@/lib/errors";
import { textGrids, type Grid, type Row } from "../grids";

export interface TextRows {
  rows: Row[];
  /** Lines that cannot be split, as they were written. */
  broken: Row[];
}

function rowsOrNothing(grid: Grid | undefined): Row[] | undefined {
  try {
    return grid?.rowsFrom(0);
  } catch (error) {
    if (isOgiveError(error) && error.code === "bad_request") return undefined;
    throw error;
  }
}

/** Text split at a separator. A quotation mark that is never closed costs its own line alone. */
export function splitText(text: string, delimiter: string, subject: string): TextRows {
  const split = (part: string) => rowsOrNothing(textGrids(part, subject).find((grid) => grid.delimiter === delimiter));
  const whole = split(text);
  if (whole) return { rows: whole, broken: [] };
  const found: TextRows = { rows: [], broken: [] };
  for (const [at, written] of text.split(/\r\n?|\n/).entries()) {
    const place = { line: at + 1, row: at + 1 };
    const rows = split(written);
    if (rows) found.rows.push(...rows.map(({ cells }) => ({ ...place, cells })));
    else found.broken.push({ ...place, cells: [written] });
  }
  return found;
}

/** The separator that gives the most known headings in one row; failing that, the one that most lines have. */
export function delimiterOf(text: string, subject: string, isKnown: (cell: string) => boolean): string {
  const candidates = textGrids(text, subject).map(({ delimiter = ",", head }) => {
    const split = head.filter((cells) => cells.length > 1);
    const filled = head.filter((cells) => cells.some(Boolean));
    const known = Math.max(0, ...split.map((cells) => cells.filter(isKnown).length));
    // A comma may be part of a name, so any other separator goes before it.
    const isUsual = delimiter !== "," && 2 * split.length >= filled.length;
    return { delimiter, score: 2 * known + Number(isUsual) };
  });
  return candidates.reduce((best, next) => (next.score > best.score ? next : best)).delimiter;
}
