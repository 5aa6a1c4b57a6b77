import { createHash } from "node:crypto";
import { readablePrompt } from "@/lib/catalog/questions/readable-prompt";
import { fitsQuiz, poolOf, quizOf, quizSchema, testOfQuiz, type Quiz } from "@/lib/catalog/tests/quiz";
import type { TestDefinition } from "@/lib/catalog/tests/schema";
import { definitionOf } from "@/lib/catalog/tests/test-bank";
import { contentAsAsked } from "@/lib/catalog/variables/asked";
import type { Stages } from "@/lib/engine/stages";
import { failure, invalidInput, problem, type Problem } from "@/lib/errors";
import { spokenText } from "@/lib/formats/markdown";
import { parseInput, quote } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import type { Action } from "../accounts/rights";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import { idFromName } from "../id-from-name";
import { inTurns } from "../in-turns";
import { documentOf, saveDraft } from "./edit-tests";
import { noSuchTest, openTest, type TestAddress } from "./find-test";

const LONGEST_TEXT = 240;

export interface QuizQuestion {
  id: string;
  /** The start of its prompt, in plain words. */
  text: string;
  topicIds: string[];
  points: number;
}

export interface QuizSource {
  testNames: string[];
  questions: QuizQuestion[];
  /** Those that hold a question, in teaching order, each named with the topic above it. */
  topics: { id: string; name: string }[];
  /** Absent for a new quiz, and for a test that is more than a quiz. */
  existing?: { quiz: Quiz; stamp: string };
}

/** Changes whenever the test does. */
const stampOf = (definition: TestDefinition) => createHash("sha256").update(JSON.stringify(definition)).digest("hex");

function* questionsIn(version: Version): Stages<QuizQuestion[]> {
  const questions = [];
  for (const { item_id: id, points = 1, display_name } of version.catalog.items.filter(fitsQuiz)) {
    const content = contentAsAsked(version, id);
    const text = spokenText(content ? readablePrompt(content) : "") || display_name;
    const topicIds = [...(version.whole.items.get(id)?.topicIds ?? [])];
    if (topicIds.length > 0) questions.push({ id, text: text.slice(0, LONGEST_TEXT), topicIds, points });
    yield;
  }
  return questions;
}

export async function readQuizSource(
  principal: Principal,
  address: CatalogAddress & { testId?: string },
): Promise<QuizSource> {
  const version = await loadVersion((await openCatalog(principal, address, "catalogs:write")).versionId);
  const definition = address.testId === undefined ? undefined : definitionOf(version, address.testId);
  if (address.testId !== undefined && !definition) throw noSuchTest();
  const quiz = definition && quizOf(version, definition);
  const questions = await inTurns(questionsIn(version));
  const used = new Set(questions.flatMap(({ topicIds }) => topicIds));
  const nameOf = (topicId = "") => version.outline.get(topicId)?.name ?? [];
  return {
    questions,
    testNames: (version.catalog.tests ?? []).map(({ display_name }) => display_name),
    topics: [...version.outline.values()]
      .filter(({ id }) => used.has(id))
      .map(({ id, parentId }) => ({ id, name: [parentId, id].flatMap(nameOf).join(" › ") })),
    existing: quiz && { quiz, stamp: stampOf(definition) },
  };
}

export async function readQuiz(
  principal: Principal,
  address: TestAddress,
  action: Action = "catalogs:read",
): Promise<Quiz> {
  const { version, definition } = await openTest(principal, address, action);
  const quiz = quizOf(version, definition);
  if (!quiz) throw failure("conflict", "test_is_not_a_quiz");
  return quiz;
}

function problemsOf(version: Version, { item_ids: picked = [], draw, points = {}, default_points }: Quiz): Problem[] {
  const pool = draw ? poolOf(version, draw.topic_ids).fit : picked;
  const strays = [...new Set([...picked, ...Object.keys(points)])].filter((id) => !fitsQuiz(version.items.get(id)));
  const unknownTopics = (draw?.topic_ids ?? []).filter((id) => !version.outline.has(id));
  const problems = [
    ...strays.map((id) => problem("item_ids", "not_a_quiz_question", { id: quote(id) })),
    ...unknownTopics.map((id) => problem("draw.topic_ids", "not_a_quiz_topic", { id: quote(id) })),
  ];
  if (draw && draw.count > pool.length) problems.push(problem("draw.count", "draw_too_large", { count: pool.length }));
  const ownPoints = new Map(Object.entries(points));
  if (
    pool.length > 0 &&
    pool.every((id) => (ownPoints.get(id) ?? default_points ?? version.items.get(id)?.points) === 0)
  )
    problems.push(problem("points", "quiz_without_points"));
  return problems;
}

/**
 * Publishes the course with this quiz added, or in place of the one with `testId`. With `stamp`, that one must be as it was
 * when it was read. Returns the test's id.
 */
export async function saveQuiz(
  principal: Principal,
  address: CatalogAddress & { testId?: string },
  input: unknown,
  stamp?: string,
): Promise<string> {
  const catalog = await openCatalog(principal, address, "catalogs:write");
  const quiz = parseInput(quizSchema, input, "The quiz");
  const version = await loadVersion(catalog.versionId);
  const testId = address.testId ?? idFromName(quiz.display_name, "quiz");
  const earlier = definitionOf(version, testId);
  if (stamp && stamp !== (earlier && stampOf(earlier))) throw failure("conflict", "test_just_changed");
  if (earlier && !quizOf(version, earlier)) throw failure("conflict", "test_is_not_a_quiz");
  const problems = problemsOf(version, quiz);
  if (problems.length > 0) throw invalidInput("The quiz", problems);

  const draft: unknown = JSON.parse(JSON.stringify(testOfQuiz(version, testId, quiz, earlier)));
  const original = (await documentOf(catalog)).tests.find(({ test_id }) => test_id === testId);
  return saveDraft(principal, address, draft, original);
}
