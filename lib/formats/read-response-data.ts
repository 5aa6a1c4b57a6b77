/* The one reader of tables of answers, for every command. */
import { categoriesIn } from "@/lib/catalog/irt-schema";
import type { ResponseData } from "@/lib/engine/calibration/response-data";
import type { Scale } from "@/lib/engine/diagnostics/scale";
import { say } from "./measurement-words";
import { codingOf, type Coding, type ItemCoding } from "./responses/coding";
import type { ColumnOptions } from "./responses/columns";
import { groupNotes, ignoredNotes, someOf } from "./responses/notes";
import { readAnswers, type Answers } from "./responses/read-answers";
import { areScoredAlready, scoreChoices, type Choices } from "./responses/score-choices";
import { scoreCodes, type CodeOptions } from "./responses/score-codes";

export interface DataOptions extends Omit<ColumnOptions, "areChoices">, Omit<CodeOptions, "scale" | "remembered"> {
  /** Cells are the options chosen, and these are right, in the order of the columns. */
  key?: readonly string[];
  /** The bank that the answers are for. The other options add to its coding, or override it. */
  bank?: { scale: Scale; coding?: Coding };
}

export interface ReadData extends Partial<Choices> {
  data: ResponseData;
  /** By person, from a `theta` column: the true ability. */
  thetas?: Answers["thetas"];
  coding?: Coding;
  /** Columns that are not items, and the items whose answers were coded from 1. */
  ignored: string[];
  codedFromOne: string[];
  /** What whoever brought the table should know. */
  notes: string[];
}

interface Scored extends Partial<Choices> {
  answers: Answers;
  data: ResponseData;
  items: ItemCoding[];
  notes?: string[];
}

function scored(bytes: Uint8Array, subject: string, options: DataOptions): Scored {
  const { bank, key, reverse, firstCategory } = options;
  const remembered = new Map(bank?.coding?.items.map((item) => [item.id, item]));
  const hasKeys =
    (reverse ?? firstCategory) === undefined && bank?.coding?.items.some((item) => item.key !== undefined);
  if (key ?? hasKeys) {
    const answers = readAnswers(bytes, subject, { ...options, areChoices: true });
    const keys = key ?? answers.data.itemIds.map((id) => remembered.get(id)?.key);
    if (key ?? !areScoredAlready(answers, keys)) {
      const notes = key ? [] : [say("keys_remembered", { subject })];
      return { answers, notes, ...scoreChoices(answers, subject, keys) };
    }
  }
  const answers = readAnswers(bytes, subject, options);
  const sizes = new Map(bank?.scale.items.map((item) => [item.id, categoriesIn(item)]));
  const categoriesOf = (id: string) => options.categoriesOf?.(id) ?? sizes.get(id);
  const areChosen = options.items !== undefined;
  return {
    answers,
    ...scoreCodes(answers, subject, { ...options, categoriesOf, remembered, scale: bank?.scale }, areChosen),
  };
}

/** A column of nothing but words is taken for no item, unless there is a key. */
export function readResponseData(bytes: Uint8Array, subject: string, options: DataOptions = {}): ReadData {
  const inherited = (options.bank?.coding?.missing ?? []).filter((code) => !options.missing?.includes(code));
  const missing = [...(options.missing ?? []), ...inherited];
  const { answers, items, notes = [], ...read } = scored(bytes, subject, { ...options, missing });
  const kept = new Set(read.data.itemIds);
  const ignored = [...answers.ignored, ...answers.data.itemIds.filter((id) => !kept.has(id))];
  return {
    ...read,
    thetas: answers.thetas,
    coding: codingOf(missing, items),
    ignored,
    codedFromOne: items.filter((item) => item.first_category).map(({ id }) => id),
    notes: [
      ...ignoredNotes(subject, ignored),
      ...groupNotes(subject, answers.data),
      ...(inherited.length > 0 ? [say("missing_remembered", { subject, codes: someOf(inherited) })] : []),
      ...notes,
    ],
  };
}
