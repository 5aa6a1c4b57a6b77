/* Fortran's output: fields of fixed width, which may touch, and asterisks where a number did not fit. */
import { quote } from "@/lib/validation";
import { fileFault } from "../limits";

export const numberIn = (text = ""): number | null =>
  /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i.test(text.trim()) ? finite(Number(text.replace(/d/i, "e"))) : null;

const finite = (value: number) => (Number.isFinite(value) ? value : null);

/** Columns count from 1, and include both ends. */
export const columns = (line: string, from: number, to: number): string => line.slice(from - 1, to).trim();

/** So many numbers of ten columns each, from this column. */
export const tens = (line: string, from: number, count: number): (number | null)[] =>
  Array.from({ length: count }, (_, at) => numberIn(columns(line, from + 10 * at, from + 10 * at + 9)));

export const words = (line: string): string[] => line.split(/\s+/).filter(Boolean);

export const lineFault = (subject: string, index: number, message: string) =>
  fileFault(subject, message, `line ${index + 1}`);

export const leftOutNote = (id: string, index: number): string =>
  `${quote(id)}, at line ${index + 1}, has no estimates and is left out.`;

/** Ogive puts D in the title of the .PAR files that it writes, as their layouts have no place for it. */
export const titleFor = (scaling: number): string => `Written by Ogive, with D = ${scaling}`;

export const scalingInTitle = (title = ""): number | undefined =>
  numberIn(/^Written by Ogive, with D = (\S+)/.exec(title)?.[1]) ?? undefined;
