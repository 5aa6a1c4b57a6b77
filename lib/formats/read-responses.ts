import { forEachAnswer, personCount, personId } from "@/lib/engine/calibration/response-data";
import { categoriesOf, type TestItem } from "@/lib/engine/testing/test-bank";
import { checkCategories } from "./responses/check-categories";
import { readAnswers, type Answers } from "./responses/read-answers";

export interface Respondent {
  /** From the `id` column, or else the row's number. */
  id: string;
  /** From a `theta` column, if there is one: the true ability. */
  theta?: number;
  /** From 0 to 1, by item id; answered items only. */
  scores: Map<string, number>;
}

/** `tops` has the top category of each of the data's items. */
export type BankAnswers = Answers & { tops: number[] };

/** A table with the ids of a bank's items as headers, categories from 0, and empty cells for no answer. */
export function readResponses(bytes: Uint8Array, subject: string, items: readonly TestItem[]): BankAnswers {
  const known = new Map(items.map((item) => [item.id, categoriesOf(item) - 1]));
  const answers = readAnswers(bytes, subject, { items: [...known.keys()] });
  const tops = answers.data.itemIds.map((id) => known.get(id) ?? 1);
  checkCategories(
    answers,
    subject,
    tops.map((top) => [0, top]),
  );
  return { ...answers, tops };
}

export function respondentsOf({ data, thetas, tops }: BankAnswers): Respondent[] {
  const respondents = Array.from({ length: personCount(data) }, (_, person) => ({
    id: personId(data, person),
    theta: thetas?.[person],
    scores: new Map<string, number>(),
  }));
  forEachAnswer(data, (person, item, category) =>
    respondents[person]?.scores.set(data.itemIds[item] ?? "", category / (tops[item] ?? 1)),
  );
  return respondents;
}
