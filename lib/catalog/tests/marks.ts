/* Ordinary marks: the points earned out of the points possible, in a fixed form of questions with right answers. */
import { sum } from "@/lib/engine/math";
import type { Answer, Attempt } from "@/lib/engine/testing/attempt";
import { itemsOfForm, restOfForm } from "@/lib/engine/testing/forms/fixed";
import { endsEarly } from "@/lib/engine/testing/stop";
import { itemOf, type Test } from "@/lib/engine/testing/test";
import type { Course } from "../course";
import type { TestDefinition } from "./schema";

export interface Marks {
  earned: number;
  possible: number;
  /** From 0 to 100, and not rounded for display. */
  percent: number;
  /** Absent with no pass mark, and while it depends on answers that wait for a marker. */
  passed?: boolean;
  passPercent?: number;
  /** How many answers wait for a marker, if any. Until then they earn nothing. */
  unmarked?: number;
  /** How many questions were not reached, if any. They earn nothing. */
  unreached?: number;
  /** Set if nothing was answered: pages say that, and show no figure. */
  isBlank?: true;
}

/** What each question is worth, and what passes. */
export interface MarkScheme {
  pointsOf: (itemId: string) => number;
  passPercent?: number;
}

/** A question is worth what the test says, or else what the item says, or else 1; and nothing once it is dropped. */
export function markSchemeOf(
  { items }: Pick<Course, "items">,
  { grading = {} }: Pick<TestDefinition, "grading">,
  dropped: readonly string[] = [],
): MarkScheme {
  const ownPoints = new Map(Object.entries(grading.points ?? {}));
  return {
    passPercent: grading.pass_percent,
    pointsOf: (itemId) =>
      dropped.includes(itemId)
        ? 0
        : (ownPoints.get(itemId) ?? grading.default_points ?? items.get(itemId)?.points ?? 1),
  };
}

/** Far more than any mark needs, and few enough that 0.1 + 0.2 is 0.3, and three thirds are 1. */
const SIGNIFICANT_DIGITS = 12;

const tidy = (value: number) => Number(value.toPrecision(SIGNIFICANT_DIGITS));

/** Smallest first, so that the order in which the questions came cannot change even the last digit. */
const total = (values: number[]) => sum(values.toSorted((one, other) => one - other));

type Marked = Pick<Answer, "itemId" | "score" | "isSeed">;

/** An attempt with no `stopped` is marked as if it ended here. */
export type MarkedAttempt = Pick<Attempt, "seed" | "stopped"> & { answers: readonly Marked[] };

/** The questions of an attempt that carry marks: those that it was asked, and those that it did not reach. */
export function questionsOf(test: Test, attempt: MarkedAttempt): { asked: Marked[]; unreached: string[] } {
  const { form } = test;
  if (form.type !== "fixed") return { asked: [], unreached: [] };
  const { seed, answers, stopped } = attempt;
  const own = answers.filter(({ isSeed }) => !isSeed);
  const given = own.map(({ itemId }) => itemOf(test, itemId));
  const inForm = new Set(itemsOfForm(test, form, seed, given));
  const asked = own.filter(({ itemId }) => inForm.has(itemOf(test, itemId)));
  const hasMore = stopped === undefined || endsEarly(stopped);
  const rest = hasMore ? restOfForm(test, form, seed, [...asked, ...answers.filter(({ isSeed }) => isSeed)]) : [];
  return {
    asked: asked.filter(({ itemId }) => itemOf(test, itemId).isKeyed),
    unreached: rest.filter(({ isKeyed }) => isKeyed).map(({ id }) => id),
  };
}

/**
 * Nothing unless the test is a fixed form in which some question is worth something. `waiting` names the answers that
 * wait for a marker; any other with no score earns nothing.
 */
export function marksOf(
  test: Test,
  { pointsOf, passPercent }: MarkScheme,
  attempt: MarkedAttempt,
  waiting: readonly string[] = [],
): Marks | undefined {
  const questions = questionsOf(test, attempt);
  const asked = questions.asked.filter(({ itemId }) => pointsOf(itemId) > 0);
  const unreached = questions.unreached.filter((itemId) => pointsOf(itemId) > 0);
  const possible = total([...asked.map(({ itemId }) => itemId), ...unreached].map(pointsOf));
  if (possible === 0) return undefined;

  const earned = total(asked.map(({ itemId, score }) => (score ?? 0) * pointsOf(itemId)));
  const unmarked = asked.filter(({ itemId }) => waiting.includes(itemId));
  const percentOf = (points: number) => tidy((100 * points) / possible);
  const marks: Marks = { earned: tidy(earned), possible: tidy(possible), percent: percentOf(earned) };
  if (passPercent !== undefined) {
    const atBest = earned + total(unmarked.map(({ itemId }) => pointsOf(itemId)));
    const passes = (points: number) => percentOf(points) >= tidy(passPercent);
    marks.passPercent = passPercent;
    if (passes(earned) === passes(atBest)) marks.passed = passes(earned);
  }
  if (unmarked.length > 0) marks.unmarked = unmarked.length;
  if (unreached.length > 0) marks.unreached = unreached.length;
  if (attempt.answers.length === 0) marks.isBlank = true;
  return marks;
}
