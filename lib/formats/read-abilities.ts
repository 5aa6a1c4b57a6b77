/* Small tables of abilities: those of people to simulate, and the points and weights of a population. */
import { z } from "zod";
import { failure, invalidInput } from "@/lib/errors";
import { parseInput, quote } from "@/lib/validation";
import { decodeText } from "./decode-text";
import { gridsOf, type Row } from "./grids";
import { parseJson } from "./json";
import { fileFault } from "./limits";
import { readNumberCell, readTable } from "./read-table";
import { isSummary, summaryProblem } from "./responses/people";
import { gunzipped, isZip } from "./unpack";

const isNumber = (cell: string) => Number.isFinite(readNumberCell(cell));

function numberAt({ line, cells }: Row, column: number, subject: string): number {
  const cell = cells[column] ?? "";
  if (!isNumber(cell)) throw fileFault(subject, `${quote(cell)} is not a number`, `line ${line}`);
  return readNumberCell(cell);
}

/** The rows of a table of `width` numbers that has no header, if it is one. A comma is a separator only where one is needed. */
function bareRows(bytes: Uint8Array, subject: string, width: number): Row[] | undefined {
  const fits = (cells: readonly string[] = []) => cells.length === width && cells.every(isNumber);
  const grid = gridsOf(bytes, subject).findLast(({ head }) => fits(head[0]));
  const rows = grid?.rowsFrom(0).filter(({ cells }) => cells.some(Boolean));
  const ragged = rows?.find(({ cells }) => cells.length !== width);
  if (ragged) throw fileFault(subject, `it has ${ragged.cells.length} cells, not ${width}`, `line ${ragged.line}`);
  return rows;
}

function jsonIn(bytes: Uint8Array, subject: string): unknown {
  const text = isZip(gunzipped(bytes, subject)) ? "" : decodeText(bytes, subject);
  return /^\s*\[/.test(text) ? parseJson(text, subject) : undefined;
}

/** A JSON list, a number a line, or a table with `theta` (or `theta1`, `theta2`...) and perhaps `id`. */
export function readAbilities(
  bytes: Uint8Array,
  subject: string,
  dimensions: number,
): { id: string; truth: number[] }[] {
  const numbered = (rows: number[][]) => rows.map((truth, at) => ({ id: String(at + 1), truth }));
  const document = jsonIn(bytes, subject);
  if (document !== undefined) {
    const ability = z.preprocess((value) => [value].flat(), z.array(z.number()).length(dimensions));
    return numbered(parseInput(z.array(ability).min(1), document, subject));
  }
  const bare = bareRows(bytes, subject, dimensions);
  if (bare) return numbered(bare.map((row) => row.cells.map((_, column) => numberAt(row, column, subject))));

  const { header, rows } = readTable(bytes, subject, (name) => /^(id|theta\d*)$/i.test(name), "a column theta");
  const names = header.map((name) => name.toLowerCase());
  const columns = Array.from({ length: dimensions }, (_, at) =>
    names.indexOf(dimensions > 1 ? `theta${at + 1}` : "theta"),
  );
  const filled = rows.filter(({ cells }) => cells.some(Boolean));
  if (columns.includes(-1) || filled.length === 0)
    throw failure("bad_request", "abilities_table", { path: subject, count: dimensions });
  const last = filled.at(-1);
  if (isSummary(last?.cells[names.indexOf("id")])) throw invalidInput(subject, [summaryProblem(last?.line ?? 0)]);
  return filled.map((row, at) => ({
    id: row.cells[names.indexOf("id")] || String(at + 1),
    truth: columns.map((column) => numberAt(row, column, subject)),
  }));
}

const POINT = /^(theta|points?|nodes?|ability)$/i;
const WEIGHT = /^weights?$/i;

/** Two columns, as irtQ's `gen.weight` gives them: `theta` and `weight`. The weights come back summing to 1. */
export function readWeights(bytes: Uint8Array, subject: string): { points: number[]; weights: number[] } {
  const bare = bareRows(bytes, subject, 2);
  const { header, rows } = bare
    ? { header: ["theta", "weight"], rows: bare }
    : readTable(bytes, subject, (name) => POINT.test(name) || WEIGHT.test(name), "the columns theta and weight");
  const [points = [], weights = []] = [POINT, WEIGHT].map((pattern) => {
    const column = header.findIndex((name) => pattern.test(name));
    return column < 0
      ? []
      : rows.filter(({ cells }) => cells.some(Boolean)).map((row) => numberAt(row, column, subject));
  });
  const isSound =
    points.length === weights.length &&
    points.every((theta, at) => theta > (points[at - 1] ?? -Infinity)) &&
    weights.every((weight) => weight >= 0) &&
    weights.filter(Boolean).length > 1;
  if (!isSound) throw failure("bad_request", "weights_table", { path: subject });
  const total = weights.reduce((all, weight) => all + weight, 0);
  return { points, weights: weights.map((weight) => weight / total) };
}
