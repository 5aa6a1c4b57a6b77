/* What a teacher or a program says of an assignment, and its checks. The form and the API share these names. */
import { z } from "zod";
import { id, text } from "@/lib/catalog/fields";
import { isWithin } from "@/lib/catalog/outline";
import { definitionOf } from "@/lib/catalog/tests/test-bank";
import { problem, type Problem } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { readZonedTime } from "@/lib/zoned-time";
import { learnerId } from "../accounts/learner-id";
import { countedAttempts, releaseRules } from "../assignments/assigned";
import type { Version } from "../catalogs/versions";

export const zonedTime = z
  .string()
  .describe(
    "ISO 8601. With no offset it is in the class's time zone; a day alone opens at its start and ends at its end.",
  );

export const assignmentInput = z.strictObject({
  catalog_id: id,
  test_id: id.optional().describe("Give this or `topic_ids`."),
  topic_ids: z.array(id).max(1000).optional().describe("Topics to master. One that groups others stands for them."),
  title: z.string().trim().max(200).pipe(text).optional().describe("By default the name of the test or topics."),
  opens_at: zonedTime.optional(),
  due_at: zonedTime.optional(),
  closes_at: zonedTime.optional(),
  user_ids: z.array(learnerId).min(1).optional().describe("Sets it for these members only."),
  counted_attempt: z.enum(countedAttempts).default("best"),
  release_marks: z.enum(releaseRules).default("at_once"),
  release_answers: z.enum(releaseRules).default("at_once").describe("Only if the test itself shows answers."),
});

export type AssignmentInput = z.infer<typeof assignmentInput>;

/** Null if it is not given. What is wrong with it goes in `problems`. */
export function readTime(
  path: string,
  given: string | undefined,
  timeZone: string,
  problems: Problem[],
  edge: "start" | "end" = "end",
): Date | null {
  if (given === undefined) return null;
  const at = readZonedTime(given, timeZone, edge);
  if (!at) problems.push(problem(path, "not_a_time"));
  return at ?? null;
}

export function readDates(input: AssignmentInput, timeZone: string, problems: Problem[]) {
  const opensAt = readTime("opens_at", input.opens_at, timeZone, problems, "start");
  const dueAt = readTime("due_at", input.due_at, timeZone, problems);
  const closesAt = readTime("closes_at", input.closes_at, timeZone, problems);
  if (opensAt && dueAt && dueAt <= opensAt) problems.push(problem("due_at", "not_after_opening"));
  if (opensAt && closesAt && closesAt <= opensAt) problems.push(problem("closes_at", "not_after_opening"));
  if (dueAt && closesAt && closesAt < dueAt) problems.push(problem("closes_at", "before_due"));
  const isReleasedAtClose = input.release_marks === "at_close" || input.release_answers === "at_close";
  if (isReleasedAtClose && input.closes_at === undefined) problems.push(problem("closes_at", "needed_for_release"));
  return { opensAt, dueAt, closesAt };
}

const NAMED_TOPICS = 3;

function readTopics({ outline, bank }: Version, given: readonly string[], problems: Problem[]) {
  const chosen = given.flatMap((topicId, at) => {
    const topic = outline.get(topicId);
    const held = topic ? [...outline.values()].filter((one) => bank.topics.has(one.id) && isWithin(one, topic)) : [];
    if (held.length === 0) problems.push(problem(`topic_ids[${at}]`, "not_a_lesson_topic", { id: quote(topicId) }));
    return topic ? { topic, held } : [];
  });
  const names = chosen.map(({ topic }) => topic.name || topic.id);
  return {
    testId: null,
    topicIds: [...new Set(chosen.flatMap(({ held }) => held.map((topic) => topic.id)))],
    title: names.slice(0, NAMED_TOPICS).join(", ") + (names.length > NAMED_TOPICS ? ", …" : ""),
  };
}

/** The test or the topics, and the title that they have by themselves. */
export function readWork(
  { test_id: testId, topic_ids: topicIds = [] }: AssignmentInput,
  version: Version,
  problems: Problem[],
): { testId: string | null; topicIds: string[]; title: string } {
  if ((testId === undefined) === (topicIds.length === 0)) problems.push(problem("test_id", "test_or_topics"));
  if (testId === undefined) return readTopics(version, topicIds, problems);
  const definition = definitionOf(version, testId);
  if (!definition) problems.push(problem("test_id", "not_a_test", { id: quote(testId) }));
  return { testId, topicIds: [], title: definition?.display_name || testId };
}
