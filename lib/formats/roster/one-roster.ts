/* A OneRoster CSV set, versions 1.0 to 1.2 (1EdTech, OneRoster CSV Tables): its users, classes and enrolments. */
import { failure } from "@/lib/errors";
import { decodeText } from "../decode-text";
import type { Row } from "../grids";
import { joinName, nameFault, tidyName } from "./names";
import { skippedRow, type Roster, type RosterClass, type SkippedRow } from "./roster";
import { delimiterOf, splitText } from "./table-rows";

export interface RosterFile {
  name: string;
  read: () => Uint8Array;
}

const TABLES = ["users", "classes", "enrollments"] as const;
type TableName = (typeof TABLES)[number];

/** A browser saves a second download as "users (1).csv". */
const fileOf = (files: readonly RosterFile[], table: TableName) =>
  files.find(({ name }) => new RegExp(`(^|/)${table}( ?\\(\\d+\\))?\\.csv$`, "i").test(name));

/** A lone users.csv or classes.csv may be any list of names. */
export const isOneRoster = (files: readonly RosterFile[]): boolean =>
  fileOf(files, "enrollments") !== undefined || TABLES.filter((table) => fileOf(files, table)).length > 1;

const NEEDED: Record<TableName, string[]> = {
  users: ["sourcedId", "givenName", "familyName"],
  classes: ["sourcedId", "title"],
  enrollments: ["classSourcedId", "userSourcedId", "role"],
};

/** A set that has been through a spreadsheet may have "Given Name" for givenName. */
const plainly = (word: string) =>
  word
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^a-z]/g, "");

interface Entry extends Row {
  field: (column: string) => string;
}

function entriesOf(files: readonly RosterFile[], table: TableName, skipped: SkippedRow[]): Entry[] {
  const source = `${table}.csv`;
  const file = fileOf(files, table);
  if (!file) throw failure("bad_request", "roster_file_missing", { name: source });
  const text = decodeText(file.read(), source);
  const isNeeded = (cell: string) => NEEDED[table].some((column) => plainly(column) === plainly(cell));
  const { rows, broken } = splitText(text, delimiterOf(text, source, isNeeded), source);
  const at = rows.findIndex(({ cells }) => cells.some(isNeeded));
  const header = rows[at]?.cells.map(plainly) ?? [];
  const lacking = NEEDED[table].find((column) => !header.includes(plainly(column)));
  if (lacking) throw failure("bad_request", "roster_column_missing", { name: source, column: lacking });
  for (const row of broken) skipped.push(skippedRow(row, "unclosed_quote", source));
  return rows
    .slice(at + 1)
    .filter(({ cells }) => cells.some(Boolean))
    .map((row) => ({ ...row, field: (column) => row.cells[header.indexOf(column.toLowerCase())] ?? "" }));
}

const isGone = ({ field }: Entry) => /^(tobedeleted|inactive)$/i.test(field("status"));

const nameOf = ({ field }: Entry) =>
  joinName(field("preferredGivenName") || field("givenName"), field("preferredFamilyName") || field("familyName"));

/** `today` is a date such as 2026-09-01. Someone whose enrolment ended before it is left out. */
export function readOneRoster(files: readonly RosterFile[], today: string): Roster {
  const skipped: SkippedRow[] = [];
  const byId = (table: TableName) =>
    new Map(entriesOf(files, table, skipped).map((entry) => [entry.field("sourcedId"), entry]));
  const users = byId("users");
  const classes = byId("classes");
  const found = new Map<string, Required<RosterClass>>();
  const seen = new Set<string>();

  for (const enrolment of entriesOf(files, "enrollments", skipped)) {
    const classId = enrolment.field("classSourcedId");
    const userId = enrolment.field("userSourcedId");
    const role = plainly(enrolment.field("role"));
    const group = classId ? classes.get(classId) : undefined;
    const user = userId ? users.get(userId) : undefined;
    const quoted = { line: enrolment.line, cells: [classId, userId, enrolment.field("role")] };
    const hasEnded = /^\d{4}-\d\d-\d\d/.test(enrolment.field("endDate")) && enrolment.field("endDate") < today;
    if (isGone(enrolment) || (group && isGone(group)) || (user && isGone(user))) continue;
    if (!group || !user) {
      skipped.push(skippedRow(quoted, group ? "unknown_user" : "unknown_class", "enrollments.csv"));
      continue;
    }
    const title = tidyName(group.field("title") || group.field("classCode") || classId);
    const into = found.get(classId) ?? { name: title, rosterId: classId, teachers: [], learners: [] };
    found.set(classId, into);
    const name = nameOf(user);
    const fault = role === "student" ? (hasEnded ? "enrolment_ended" : undefined) : "not_a_learner";
    const pair = JSON.stringify([classId, userId]);
    if (role === "teacher") into.teachers.push(name);
    else if (fault)
      skipped.push(skippedRow({ ...quoted, cells: [name, title, enrolment.field("role")] }, fault, "enrollments.csv"));
    else if (nameFault(name))
      skipped.push(skippedRow({ line: user.line, cells: [userId, name] }, nameFault(name) ?? "no_name", "users.csv"));
    else if (!seen.has(pair)) {
      seen.add(pair);
      into.learners.push({ name, rosterId: userId });
    }
  }
  return { classes: [...found.values()].filter(({ learners }) => learners.length > 0), skipped, isOrderGuessed: false };
}
