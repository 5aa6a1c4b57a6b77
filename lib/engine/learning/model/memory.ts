/*
 * Review dates and the forgetting curve are those of FSRS-6 (Ye, Su and Cao, 2022), with a topic as the card and a day's
 * answers in it as one review. Forgetting wears away only what practice has added, so an old right answer never counts
 * for less than no answer.
 */
import { computeDecayFactor, FSRSAlgorithm, Rating, type FSRSState } from "ts-fsrs";
import { DAY_MS } from "../events";
import type { TracedAnswer } from "./trace";

export interface Memory {
  /** When the topic was last practised, in milliseconds since 1970. */
  at: number;
  /** The stability is the days that retention takes to fall to 90%, which is when a review is due. */
  strength: FSRSState;
  /** The latest day's practice: when it began, after how many days, from what strength, and how it has gone. */
  review: { at: number; afterDays: number; from?: FSRSState; credit: number; answers: number };
  /** How fresh the memory was at `at`, from 0 to 1. */
  freshness: number;
  /** The ability that practice has added, in theta units. */
  gain: number;
  /** Hasty answers that do not yet add up to one, and the sum of their weighted scores. */
  hasty?: { weight: number; credit: number };
}

const fsrs = new FSRSAlgorithm({});
const { decay, factor } = computeDecayFactor(fsrs.parameters.w);

/** The library's `forgetting_curve` works out those two at every call, and a step calls it for every topic. */
const retention = (days: number, stability: number) => (1 + (factor * days) / stability) ** decay;

/** Answers within this long of a review's first belong to it. */
const REVIEW_MS = 0.75 * DAY_MS;
const LEAST_INTERVAL_DAYS = 1;
const MOST_INTERVAL_DAYS = 365;
/** The share of lost freshness that one right answer brings back. */
const RECOVERY = 0.6;
/** The most gain that can be forgotten. */
const MOST_GAIN = 2.5;
/** Errors are part of first learning, so in the first review an answer keeps this share of its weight at each later one. */
const FIRST_REVIEW_DECAY = 0.5;

const daysSince = (memory: Memory, now: number) => Math.max(0, now - memory.at) / DAY_MS;

const freshnessAt = (memory: Memory, now: number): number =>
  now > memory.at ? memory.freshness * retention(daysSince(memory, now), memory.strength.stability) : memory.freshness;

/** From 0 (just practised) towards 1 (long ago). */
export const fadingAt = (memory: Memory | undefined, now: number): number =>
  memory ? 1 - freshnessAt(memory, now) : 0;

/** The ability lost by `now`, in theta units. */
export const forgotten = (memory: Memory | undefined, now: number): number =>
  (memory?.gain ?? 0) * fadingAt(memory, now);

export function dueAt({ at, strength }: Memory): number {
  return Math.round(at + Math.min(MOST_INTERVAL_DAYS, Math.max(LEAST_INTERVAL_DAYS, strength.stability)) * DAY_MS);
}

const gradeOf = (share: number) => (share >= 0.75 ? Rating.Good : share >= 0.5 ? Rating.Hard : Rating.Again);

function reviewAt(memory: Memory | undefined, at: number): Memory["review"] {
  if (memory && at - memory.review.at < REVIEW_MS) return memory.review;
  const since = memory && { afterDays: daysSince(memory, at), from: memory.strength };
  return { at, afterDays: 0, ...since, credit: 0, answers: 0 };
}

/** Memories are written out field by field: V8 gives each spread with an added field its own class, which is slow to read. */
function afterPractice(memory: Memory | undefined, at: number, score: number, gain: number): Memory {
  const before = reviewAt(memory, at);
  const kept = before.from ? 1 : FIRST_REVIEW_DECAY;
  const review = { ...before, credit: kept * before.credit + score, answers: kept * before.answers + 1 };
  const freshness = memory ? freshnessAt(memory, at) : 1;
  return {
    at,
    strength: fsrs.next_state(review.from ?? null, review.afterDays, gradeOf(review.credit / review.answers)),
    review,
    freshness: freshness + (1 - freshness) * RECOVERY * score,
    gain,
  };
}

/** A hasty answer refreshes nothing and moves no date until, with others, it has the weight of a whole one. */
export function practise(
  memory: Memory | undefined,
  { at, score, weight }: TracedAnswer,
  abilityChange: number,
): Memory {
  const gain = Math.min(MOST_GAIN, (memory?.gain ?? 0) + Math.max(0, abilityChange));
  const held = (weight < 1 ? memory?.hasty : undefined) ?? { weight: 0, credit: 0 };
  const hasty = { weight: held.weight + weight, credit: held.credit + weight * score };
  if (!memory || hasty.weight >= 1) return afterPractice(memory, at, hasty.credit / hasty.weight, gain);
  return { at: memory.at, strength: memory.strength, review: memory.review, freshness: memory.freshness, gain, hasty };
}
