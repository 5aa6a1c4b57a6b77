/*
 * Forgetting follows a power curve whose time scale, the stability, grows with spaced success (the form used by FSRS).
 * It wears away only what practice has added, so an old right answer never counts for less than no answer.
 */
export interface Memory {
  /** When the topic was last practised, in milliseconds since 1970. */
  at: number;
  /** The days that retention takes to fall to 90%, which is when a review is due. */
  stability: number;
  /** How fresh the memory was at `at`, from 0 to 1. */
  freshness: number;
  /** The ability that practice has added, in theta units. */
  gain: number;
}

const DAY_MS = 86_400_000;
const LEAST_STABILITY = 1;
const MOST_STABILITY = 365;
/** Days of stability for a right answer, however soon after the last. */
const MASSED_GROWTH = 0.25;
/** A right answer when review is due multiplies stability by one plus this. */
const SPACED_GROWTH = 1.5;
/** A wrong answer keeps this share of stability. */
const LAPSE = 0.7;
/** The share of lost freshness that one right answer brings back. */
const RECOVERY = 0.6;
/** The share of the gain that can be forgotten, and the most gain that counts. */
const FORGETTABLE = 0.6;
const MOST_GAIN = 2;

export const newMemory = (at: number): Memory => ({ at, stability: LEAST_STABILITY, freshness: 1, gain: 0 });

/** Time since practice, in units of the stability. */
const age = (memory: Memory, now: number) => Math.max(0, now - memory.at) / DAY_MS / memory.stability;

export const freshnessAt = (memory: Memory, now: number): number => memory.freshness / (1 + age(memory, now) / 9);

/** The ability lost by `now`, in theta units. */
export const forgotten = (memory: Memory, now: number): number =>
  FORGETTABLE * memory.gain * (1 - freshnessAt(memory, now));

export const dueAt = (memory: Memory): number => Math.round(memory.at + memory.stability * DAY_MS);

export function practise(memory: Memory, at: number, score: number, abilityChange: number): Memory {
  const grown = memory.stability * (1 + SPACED_GROWTH * Math.min(1, age(memory, at))) + MASSED_GROWTH;
  const stability = score * grown + (1 - score) * LAPSE * memory.stability;
  const freshness = freshnessAt(memory, at);
  return {
    at,
    stability: Math.min(MOST_STABILITY, Math.max(LEAST_STABILITY, stability)),
    freshness: freshness + (1 - freshness) * RECOVERY * score,
    gain: Math.min(MOST_GAIN, memory.gain + Math.max(0, abilityChange)),
  };
}
