import { personId } from "@/lib/engine/calibration/response-data";
import { Posteriors } from "@/lib/engine/diagnostics/posteriors";
import { scaleOf } from "@/lib/engine/diagnostics/scale";
import { totalsOf } from "@/lib/engine/diagnostics/totals";
import type { TestBank } from "@/lib/engine/testing/test-bank";
import type { BankAnswers } from "@/lib/formats/read-responses";

/** EAP scores on one scale with the default prior and grid, for everyone at once. */
export function plainEapRows(bank: TestBank, { data, tops }: BankAnswers, { mean, sd }: { mean: number; sd: number }) {
  const scores = new Posteriors(data, scaleOf(bank)).scores();
  const totals = totalsOf(data, tops);
  return Array.from(scores.theta, (theta, person) => {
    const answered = totals.answered[person] ?? 0;
    const total = totals.score[person];
    const flag = answered === 0 ? "no_answers" : total === 0 || total === totals.top[person] ? "extreme" : null;
    return {
      id: personId(data, person),
      theta,
      se: scores.se[person],
      score: mean + sd * theta,
      answered,
      method: "EAP",
      flag,
    };
  });
}
