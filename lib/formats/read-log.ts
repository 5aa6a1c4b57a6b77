import { eventTypes, type LearningEvent } from "@/lib/engine/learning/events";
import { invalidInput, type Problem } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { gridsOf } from "./grids";
import { dateCellReader } from "./read-date";
import { isMissing, readNumberCell, readScoreCell, readTable } from "./read-table";
import { EXCEL_EPOCH } from "./workbook/numbers";

export interface LogRow extends Omit<LearningEvent, "at"> {
  line: number;
  userId: string;
  /** Absent where the log has only the order. */
  at?: number;
}

/** The names that each column goes by, without case, spaces or punctuation; the first is preferred. */
const columnNames = {
  user_id: ["userid", "user", "learnerid", "learner", "studentid", "student", "email"],
  item_id: ["itemid", "item", "questionid", "question", "problemid", "problem"],
  score: ["score", "correct", "iscorrect"],
  topic_id: ["topicid", "topic", "skillid", "skill"],
  timestamp: ["timestamp", "date", "datetime", "answeredat", "time"],
  type: ["eventtype", "type"],
  time_spent_ms: ["timespentms"],
};
type Column = keyof typeof columnNames;

const folded = (name: string) => name.toLowerCase().replace(/[^a-z]/g, "");
const known = new Set(Object.values(columnNames).flat());
const NEEDED = ["user_id", "item_id", "score"] as const;
const MOST_PROBLEMS = 100;
/** The year 3000. A larger number is not in milliseconds. */
const LATEST_TIME = 32_503_680_000_000;

/** The years 2001 to 2038 in seconds since 1970; in milliseconds, two weeks of January 1970. */
const UNIX_SECONDS = [1e9, 2 ** 31] as const;

/**
 * Milliseconds may count from any start, so size alone does not show that a column is in seconds. It is if every number
 * fits and, as milliseconds, most of a learner's answers would come less than a second apart.
 */
function isInSeconds(times: readonly { user: string; at: number }[]): boolean {
  const last = new Map<string, number>();
  let lead = 0;
  for (const { user, at } of times) {
    if (Number.isNaN(at)) continue;
    if (at < UNIX_SECONDS[0] || at >= UNIX_SECONDS[1]) return false;
    const gap = Math.abs(at - (last.get(user) ?? at));
    if (gap > 0) lead += gap < 1000 ? 1 : -1;
    last.set(user, at);
  }
  return lead >= 0;
}

/** The years 1990 to 2050 as Excel counts days. As milliseconds, a whole log would have taken 22 seconds. */
const SERIAL_DAYS = [32_874, 55_153] as const;
const DAY_MS = 86_400_000;

/** Turns the numbers in a column of times into milliseconds since 1970. */
function clockOf(times: readonly { user: string; at: number }[]): (number: number) => number {
  const isSerial = times.every(({ at }) => Number.isNaN(at) || (at >= SERIAL_DAYS[0] && at < SERIAL_DAYS[1]));
  // A day has too few decimals in a file to give more than the second.
  if (isSerial) return (days) => EXCEL_EPOCH + 1000 * Math.round((days * DAY_MS) / 1000);
  const unitMs = isInSeconds(times) ? 1000 : 1;
  return (number) => Math.round(unitMs * number);
}

const IN_THOUSANDS = /^[1-9]\d{0,2}([.,'\s])\d{3}(\1\d{3})*$/;

/** 5,200 and 5.200 milliseconds are five seconds, unless another cell shows that the column has fractions. */
function durationReader(column: readonly string[]): (cell: string) => number {
  const decimalMarks = new Set(column.map((cell) => (IN_THOUSANDS.test(cell) ? "" : /([.,])\d+$/.exec(cell)?.[1])));
  return (cell) => {
    const mark = IN_THOUSANDS.exec(cell)?.[1];
    return readNumberCell(mark && !decimalMarks.has(mark) ? cell.replaceAll(mark, "") : cell);
  };
}

/** A table of answers, one a row: who, which item, its topic, when, and the score from 0 to 1. */
export function readLog(bytes: Uint8Array, subject: string): LogRow[] {
  const expected = "the columns user_id, item_id, topic_id, timestamp and score";
  const { header, rows } = readTable(bytes, subject, (name) => known.has(folded(name)), expected);
  const names = header.map(folded);
  const places = new Map(
    Object.entries(columnNames).map(([column, all]) => [
      column,
      names.indexOf(all.find((n) => names.includes(n)) ?? "?"),
    ]),
  );
  const cellOf = (cells: readonly string[], column: Column) => cells[places.get(column) ?? -1] ?? "";
  const problems: Problem[] = NEEDED.filter((column) => places.get(column) === -1).map((column) => ({
    path: "the header",
    message: `it has no column ${column}`,
  }));
  const filled = rows.filter(({ cells }) => cells.some(Boolean));
  if (filled.length === 0) problems.push({ path: "", message: "it has no rows below the header" });
  if (problems.length > 0) throw invalidInput(subject, problems);

  const readDate = dateCellReader(filled.map(({ cells }) => cellOf(cells, "timestamp")));
  const times = filled.map(({ cells }) => ({
    user: cellOf(cells, "user_id"),
    at: readNumberCell(cellOf(cells, "timestamp")),
  }));
  const readDuration = durationReader(filled.map(({ cells }) => cellOf(cells, "time_spent_ms")));
  const clock = clockOf(times);
  const log = filled.map(({ line, cells }): LogRow => {
    const refuse = (column: Column, message: string): undefined => {
      if (problems.length < MOST_PROBLEMS) problems.push({ path: `line ${line}, ${column}`, message });
    };
    // An export puts an apostrophe before what a spreadsheet would take for a formula.
    const named = (column: Column) => {
      if (!cellOf(cells, column)) refuse(column, "it is empty");
      return cellOf(cells, column).replace(/^'-/, "-");
    };
    const numberIn = (column: Column, value: number, most: number, rule: string) => {
      if (value >= 0 && value <= most) return value;
      refuse(column, `${quote(cellOf(cells, column))} is not ${rule}`);
    };
    const timeIn = (cell: string) => {
      const at = Number.isNaN(readNumberCell(cell)) ? readDate(cell) : clock(readNumberCell(cell));
      if (typeof at === "number") return numberIn("timestamp", at, LATEST_TIME, "a date, or milliseconds since 1970");
      refuse("timestamp", at.fault);
    };
    const time = cellOf(cells, "timestamp");
    const spent = cellOf(cells, "time_spent_ms");
    const topicId = cellOf(cells, "topic_id").normalize();
    const type = eventTypes.find((name) => name === cellOf(cells, "type").toLowerCase()) ?? "attempt";
    return {
      line,
      type,
      userId: named("user_id"),
      itemId: named("item_id"),
      topicId,
      at: isMissing(time) ? undefined : timeIn(time),
      score:
        type === "attempt"
          ? numberIn("score", readScoreCell(cellOf(cells, "score")), 1, "a score from 0 to 1")
          : undefined,
      timeSpentMs: isMissing(spent)
        ? undefined
        : numberIn("time_spent_ms", readDuration(spent), Infinity, "a duration"),
    };
  });
  if (problems.length > 0) throw invalidInput(subject, problems);
  return log;
}

/** Each learner's rows, in the order of the file. */
export function byLearner(log: readonly LogRow[]): Map<string, LogRow[]> {
  const learners = new Map<string, LogRow[]>();
  for (const row of log) if (!learners.get(row.userId)?.push(row)) learners.set(row.userId, [row]);
  return learners;
}

/** Whether a file is a table that says who answered what, and how well. */
export function isLog(bytes: Uint8Array): boolean {
  const hasAll = (cells: readonly string[]) =>
    NEEDED.every((column) => cells.some((cell) => columnNames[column].includes(folded(cell))));
  try {
    return gridsOf(bytes, "The file").some(({ head }) => head.some(hasAll));
  } catch {
    return false;
  }
}
