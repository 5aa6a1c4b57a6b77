import { clamp } from "../math";
import type { Attempt } from "../testing/attempt";
import { resultOf, type TestResult } from "../testing/result";
import type { Solver } from "../testing/situation";
import { beginAttempt, testStep } from "../testing/step";
import type { TestItem } from "../testing/test-bank";
import { itemOf, type Test } from "../testing/test";
import type { Examinee } from "./examinees";
import { Tally, type Accuracy } from "./tally";

export interface Usage {
  /** The largest share of examinees who saw one item. */
  maxExposure: number;
  /** The share of one examinee's items that another also sees, on average (Chen, Ankenmann and Spray, 2003). */
  overlap: number;
}

export interface Simulation {
  summary: Accuracy & Usage & { unusedItems: number; stopReasons: Record<string, number> };
  /** By true ability on the first scale, to the nearest half unit; the outer bands take in all beyond them. */
  byAbility: (Accuracy & Usage & { theta: number })[];
  /** The share of examinees who saw each item, in bank order. */
  exposure: number[];
}

export interface SimulationOptions {
  seed: string;
  solve?: Solver;
  /** For a rule on time. */
  secondsPerItem?: number;
  onSession?: (examinee: Examinee, attempt: Attempt, result: TestResult) => void;
}

const OUTER_BAND = 3;
const USUAL_SECONDS = 30;

function usageOf(counts: Float64Array, examinees: number): Usage {
  let most = 0;
  let shown = 0;
  let squares = 0;
  for (const count of counts) {
    most = Math.max(most, count);
    shown = shown + count;
    squares = squares + count ** 2;
  }
  return { maxExposure: most / Math.max(1, examinees), overlap: squares / Math.max(1, shown * examinees) };
}

/** Puts each examinee through the very step that learners get. */
export function simulate(
  test: Test,
  examinees: Iterable<Examinee>,
  { seed, solve, secondsPerItem = USUAL_SECONDS, onSession }: SimulationOptions,
): Simulation {
  const newGroup = () => ({ tally: new Tally(test.design.report?.cuts), counts: new Float64Array(test.items.length) });
  const all = newGroup();
  const bands = new Map<number, ReturnType<typeof newGroup>>();
  const stopReasons: Record<string, number> = {};
  const exposure = { attempts: 0, count: (item: TestItem) => all.counts[item.index] ?? 0 };

  for (const examinee of examinees) {
    exposure.attempts += 1;
    const context = { exposure, solve, isAvailable: examinee.isAvailable, elapsedSeconds: 0 };
    const theta = clamp(Math.round(2 * (examinee.truth[0] ?? 0)) / 2, -OUTER_BAND, OUTER_BAND) + 0;
    const band = bands.get(theta) ?? newGroup();
    bands.set(theta, band);

    let attempt = beginAttempt(test, `${seed} attempt ${exposure.attempts}`, context);
    while (attempt.next) {
      const item = itemOf(test, attempt.next.itemId);
      for (const { counts } of [all, band]) counts[item.index] = (counts[item.index] ?? 0) + 1;
      context.elapsedSeconds += secondsPerItem;
      attempt = testStep(test, attempt, examinee.answer(item), context);
    }
    const result = resultOf(test, attempt, undefined, context);
    for (const { tally } of [all, band]) tally.add(examinee.truth, result.scales, attempt.answers.length);
    for (const reason of attempt.stopped ?? []) stopReasons[reason] = (stopReasons[reason] ?? 0) + 1;
    onSession?.(examinee, attempt, result);
  }

  const summaryOf = ({ tally: { accuracy }, counts }: typeof all) => ({
    ...accuracy,
    ...usageOf(counts, accuracy.examinees),
  });
  return {
    summary: { ...summaryOf(all), unusedItems: all.counts.filter((count) => count === 0).length, stopReasons },
    byAbility: [...bands]
      .sort(([first], [second]) => first - second)
      .map(([theta, band]) => ({ theta, ...summaryOf(band) })),
    exposure: Array.from(all.counts, (count) => count / Math.max(1, exposure.attempts)),
  };
}
