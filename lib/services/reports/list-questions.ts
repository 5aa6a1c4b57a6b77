import { nameOf } from "@/lib/catalog/parts/changes";
import { keyOf } from "@/lib/catalog/parts/parts";
import { hasText, rowsOnPage, sortRows, type TableQuery } from "@/lib/table-query";
import type { Principal } from "../accounts/principal";
import { openWithLearners, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import { canBeWrong, tallyAnswers } from "./answer-tallies";

export const QUESTIONS_PER_PAGE = 50;

export const questionSorts = ["name", "topic", "answers", "success"] as const;
export type QuestionSort = (typeof questionSorts)[number];

export interface ListedQuestion {
  id: string;
  name: string;
  topic?: string;
  answers: number;
  /** The mean mark. Absent with no answers, and for a rating. */
  success?: number;
}

/** By item, the first topic that holds it. It knows the items that are kept for tests, too. */
export function firstTopics({ catalog }: Version): Map<string, { id: string; name: string }> {
  const placed = catalog.topics.flatMap(({ topic_id: id, display_name, item_refs = [] }) =>
    item_refs.map(({ item_id }) => [item_id, { id, name: display_name || id }] as const),
  );
  return new Map(placed.toReversed());
}

/** The published questions, in the author's order unless sorted, with how the principal's learners did. */
export async function listQuestions(
  principal: Principal,
  address: CatalogAddress,
  { page = 1, search = "", sorting }: TableQuery<QuestionSort> = {},
): Promise<{ questions: ListedQuestion[]; total: number }> {
  const catalog = await openWithLearners(principal, address, "catalogs:read");
  const version = await loadVersion(catalog.versionId);
  const tallies = await tallyAnswers(catalog);
  const topics = firstTopics(version);
  const found = version.catalog.items.flatMap((item): ListedQuestion | [] => {
    const { item_id: id, scorable, content } = item;
    const name = nameOf(keyOf("item", id), item);
    const topic = topics.get(id)?.name;
    if (!scorable || !hasText(search, id, name, topic, content?.prompt)) return [];
    const { answers = 0, success } = tallies.get(id) ?? {};
    return { id, name, topic, answers, success: canBeWrong(item) ? success : undefined };
  });
  const sorted = sortRows(found, sorting, {
    name: ({ name }) => name,
    topic: ({ topic }) => topic,
    answers: ({ answers }) => answers,
    success: ({ success }) => success,
  });
  return { questions: rowsOnPage(sorted, page, QUESTIONS_PER_PAGE), total: sorted.length };
}
