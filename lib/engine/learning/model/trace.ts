import { DAY_MS, PASS_SCORE } from "../events";

/** A summary, of constant size, of a learner's answers to one item, in one topic, or in all. */
export interface Trace {
  /** Sums of the scores and of what they fell short by. A hasty answer counts for less than one. */
  wins: number;
  losses: number;
  /** The sum of the residuals: each score less that of an average learner. */
  residual: number;
  /** The residual, averaged over about the last 2, 6 and 25 answers. */
  recent: [number, number, number];
  /** How many answers there have been in about the last hour and the last week, as of the latest. */
  practice: [number, number];
  /** Right answers in a row if positive, errors if negative. */
  streak: number;
  /** The latest answer: its score, its time, its number among the learner's answers, and the gaps before it. */
  score: number;
  at: number;
  number: number;
  gapMs: number;
  gapAnswers: number;
}

export interface TracedAnswer {
  score: number;
  residual: number;
  weight: number;
  at: number;
  number: number;
}

const RATES = [0.5, 0.16, 0.04] as const;
const SPANS_MS = [DAY_MS / 24, 7 * DAY_MS] as const;

/** An answer that earns this much is right. Between it and an error, it breaks a run of either. */
const RIGHT_SCORE = 0.75;

function streakAfter(streak: number, score: number): number {
  if (score >= RIGHT_SCORE) return Math.max(0, streak) + 1;
  return score < PASS_SCORE ? Math.min(0, streak) - 1 : 0;
}

export const practiceAt = (trace: Trace, span: 0 | 1, now: number): number =>
  trace.practice[span] * Math.exp(-Math.max(0, now - trace.at) / SPANS_MS[span]);

export function extendTrace(trace: Trace | undefined, { score, residual, weight, at, number }: TracedAnswer): Trace {
  const average = (k: 0 | 1 | 2) => {
    const before = trace?.recent[k] ?? 0;
    return before + weight * RATES[k] * (residual - before);
  };
  const practice = (span: 0 | 1) => weight + (trace ? practiceAt(trace, span, at) : 0);
  return {
    wins: (trace?.wins ?? 0) + weight * score,
    losses: (trace?.losses ?? 0) + weight * (1 - score),
    residual: (trace?.residual ?? 0) + weight * residual,
    recent: [average(0), average(1), average(2)],
    practice: [practice(0), practice(1)],
    streak: streakAfter(trace?.streak ?? 0, score),
    score,
    at,
    number,
    gapMs: Math.max(0, at - (trace?.at ?? at)),
    gapAnswers: number - (trace?.number ?? number),
  };
}
