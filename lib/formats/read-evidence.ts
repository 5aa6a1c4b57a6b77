import { isCalibratable, ownCategories, type Evidence, type ItemEvidence } from "@/lib/catalog/calibration/evidence";
import { optionsOf } from "@/lib/catalog/calibration/screen-items";
import type { Course } from "@/lib/catalog/course";
import { questionType } from "@/lib/catalog/questions";
import type { CatalogItem } from "@/lib/catalog/schema";
import { Moments } from "@/lib/engine/diagnostics/moments";
import { invalidInput, type Problem } from "@/lib/errors";
import { quote } from "@/lib/validation";
import type { Row } from "./grids";
import { isMissing, readScoreCell, readTable } from "./read-table";

const MOST_PROBLEMS = 100;

interface Column {
  item: CatalogItem;
  /** The place of each answered row, and its cell. */
  people: number[];
  cells: string[];
}

const topOf = ({ item }: Column) => (ownCategories(item) ?? 2) - 1;
const isRating = ({ item }: Column) => item.content?.type === "rating";
const isReversed = ({ item }: Column) => item.content?.type === "rating" && item.content.reversed === true;

/** An option as its id, or as the letter of its place. */
function optionIn(item: CatalogItem, cell: string): string | undefined {
  const options = optionsOf(item);
  const place = /^[a-z]$/i.test(cell) ? cell.toLowerCase().charCodeAt(0) - 97 : -1;
  return (options?.find(({ id }) => id.toLowerCase() === cell.toLowerCase()) ?? options?.[place])?.id;
}

const isVerdict = (cell: string) => /^(true|false)$/i.test(cell);
const isTrueFalse = ({ item }: Column) => item.content?.type === "true_false";

interface Coding {
  /** The lowest category. */
  first: number;
  /** Whether TRUE and FALSE say that an answer was right or wrong, and not which option was chosen. */
  isLogical: boolean;
}

function readColumn(
  column: Column,
  { first, isLogical }: Coding,
  refuse: (person: number, message: string) => void,
): ItemEvidence {
  const { item, people, cells } = column;
  const top = topOf(column);
  const { content } = item;
  const isChoice = (cell: string) => (isVerdict(cell) ? !isLogical : Number.isNaN(readScoreCell(cell)));
  const choices = cells.map((cell) => [isChoice(cell) ? optionIn(item, cell) : undefined].flatMap((id) => id ?? []));
  const scores = cells.map((cell, at) => {
    const chosen = choices[at] ?? [];
    const marked =
      chosen.length > 0 && content && content.type !== "theory" && questionType(content).mark(content, chosen);
    if (marked && "score" in marked) return marked.score ?? 0;
    const category = readScoreCell(cell) - first;
    if (!(category >= 0 && category <= top && (top === 1 || Number.isInteger(category)))) {
      const orOption = optionsOf(item) ? ", nor the letter of an option" : "";
      refuse(people[at] ?? 0, `${quote(cell)} is not a score from ${first} to ${first + top}${orOption}`);
    }
    return category / top;
  });
  return { people, scores, choices: choices.map((chosen) => (chosen.length > 0 ? chosen : undefined)) };
}

/** Whether the reversed ratings run against the others of their topics, as they do until someone has turned them round. */
function areAsAnswered(course: Course, ratings: readonly Column[], evidence: Evidence): boolean | undefined {
  const topicOf = ({ item }: Column) => course.whole.items.get(item.item_id)?.topicIds[0];
  let agreement = 0;
  for (const reversed of ratings.filter(isReversed)) {
    const own = evidence.get(reversed.item.item_id);
    const scores = new Map(own?.people.map((person, at) => [person, own.scores[at] ?? 0]));
    const peers = ratings.filter((other) => !isReversed(other) && topicOf(other) === topicOf(reversed));
    for (const other of peers.slice(0, 5).flatMap(({ item }) => evidence.get(item.item_id) ?? [])) {
      const pairs = new Moments();
      other.people.forEach((person, at) =>
        pairs.add(other.scores[at] ?? 0, scores.get(person) ?? 0, Number(scores.has(person))),
      );
      agreement += pairs.correlation || 0;
    }
  }
  return agreement === 0 ? undefined : agreement < 0;
}

function columnsIn(
  course: Course,
  bytes: Uint8Array,
  subject: string,
): { columns: Column[]; rows: Row[]; ignored: string[] } {
  const items = course.catalog.items.filter(isCalibratable);
  const named = new Map(
    items.flatMap((item) => [item.reference ?? item.item_id, item.item_id].map((name) => [name.toLowerCase(), item])),
  );
  const itemFor = (name: string) => items.find(({ item_id }) => item_id === name) ?? named.get(name.toLowerCase());
  const expected = `the course's item ids, such as ${quote(items[0]?.item_id ?? "")}`;
  const { header, rows } = readTable(bytes, subject, (name) => named.has(name.toLowerCase()), expected);
  const columns = header.flatMap((name, at): Column | [] => {
    const item = itemFor(name);
    const people = item ? rows.flatMap(({ cells }, person) => (isMissing(cells[at] ?? "") ? [] : person)) : [];
    return item && people.length > 0
      ? { item, people, cells: people.map((person) => rows[person]?.cells[at] ?? "") }
      : [];
  });
  const twice = columns.find(({ item }, at) => columns.findIndex((other) => other.item === item) < at);
  if (twice)
    throw invalidInput(subject, [
      { path: "the header", message: `it has the item ${quote(twice.item.item_id)} twice` },
    ]);
  return { columns, rows, ignored: header.filter((name) => name && !itemFor(name)) };
}

/** A table of responses to a course's items, a person a row. `notes` say how it was understood. */
export function readEvidence(
  course: Course,
  bytes: Uint8Array,
  subject: string,
): { evidence: Evidence; notes: string[] } {
  const { columns, rows, ignored } = columnsIn(course, bytes, subject);
  const ratings = columns.filter(isRating);
  const has = (valueIn: (column: Column) => number) =>
    ratings.some((column) => column.cells.some((cell) => readScoreCell(cell) === valueIn(column)));
  const isFromOne = !has(() => 0) && has((column) => topOf(column) + 1);
  const withVerdicts = columns.filter(({ cells }) => cells.some(isVerdict));
  const isLogical = !withVerdicts.every(isTrueFalse);

  const problems: Problem[] = [];
  const evidence = new Map(
    columns.map((column) => {
      const id = column.item.item_id;
      const refuse = (person: number, message: string) =>
        problems.length < MOST_PROBLEMS && problems.push({ path: `line ${rows[person]?.line ?? 0}, ${id}`, message });
      return [id, readColumn(column, { first: Number(isFromOne && isRating(column)), isLogical }, refuse)];
    }),
  );
  if (problems.length > 0) throw invalidInput(subject, problems);

  const reversed = ratings.filter(isReversed).flatMap(({ item }) => evidence.get(item.item_id) ?? []);
  const turns = reversed.length > 0 && (areAsAnswered(course, ratings, evidence) ?? isFromOne);
  if (turns) for (const own of reversed) own.scores = own.scores.map((score) => 1 - score);
  const notes = [
    isFromOne && "The ratings are coded from 1.",
    withVerdicts.some(isTrueFalse) &&
      (isLogical ? "TRUE and FALSE were read as right and wrong." : "TRUE and FALSE were read as the options chosen."),
    reversed.length > 0 &&
      (turns
        ? "The answers to reversed items were turned round."
        : "The answers to reversed items had already been turned round."),
    ignored.length > 0 && `Columns that are not items were left out: ${ignored.slice(0, 10).join(", ")}.`,
  ];
  return { evidence, notes: notes.filter((note) => note !== false) };
}
