import type { StopReason } from "@/lib/engine/testing/attempt";
import type { ResultFlag } from "@/lib/engine/testing/result";

const stopWords: Record<string, string> = {
  time: "time ran out",
  classified: "the level was clear",
  max_se: "the score was precise enough",
  plateau: "more questions were no longer adding precision",
  theta_change: "the score had settled",
  max_items: "it reached its full length",
  end_of_form: "it reached its end",
  bank_exhausted: "no suitable question was left",
};

/** The most telling of the reasons, to follow "because". */
export const whyItEnded = (reasons: readonly StopReason[]): string =>
  Object.entries(stopWords).find(([reason]) => reasons.includes(reason))?.[1] ?? reasons.join(", ");

export const flagWords: Record<ResultFlag, string> = {
  extreme: "Every answer was at the same end, so the true score may lie further out.",
  at_bound: "This is the end of the test's range; the true score may lie beyond it.",
  no_root: "The total is at an extreme of what the test can measure, so this is approximate.",
  incomplete: "Time ran out before enough questions were answered, so this score is incomplete.",
  no_answers: "Nothing was answered, so there is no score.",
};
