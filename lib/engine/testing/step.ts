import { seededRandom, stepRandom } from "../random";
import { latestEstimates, type Attempt, type Estimates, type Offer, type StopReason } from "./attempt";
import { runnerFor } from "./forms";
import { measure, updateEstimates } from "./measure";
import { enemiesOf } from "./select/groups";
import type { Situation, StepContext } from "./situation";
import { earlyReasons, endsEarly } from "./stop";
import type { TestItem } from "./test-bank";
import { itemOf, type Test } from "./test";

function situationOf(test: Test, attempt: Attempt, context: StepContext): Situation {
  const barred = new Set<TestItem>();
  const given: TestItem[] = [];
  for (const { itemId, isSeed } of attempt.answers) {
    const item = itemOf(test, itemId);
    if (!isSeed) given.push(item);
    barred.add(item);
    for (const enemy of enemiesOf(test).get(item) ?? []) barred.add(enemy);
  }
  const { elapsedSeconds, exposure, solve, isAvailable } = context;
  const isFree = (item: TestItem) => !barred.has(item) && (!isAvailable || isAvailable(item));
  const random = stepRandom(attempt.seed, attempt.answers.length);
  const { length } = test.design.constraints?.seeding?.counted ? attempt.answers : given;
  const room = (test.stop.max_items ?? Infinity) - length;
  return { test, attempt, given, room, isFree, random, elapsedSeconds, exposure, solve };
}

/** The attempt with its next item, or its reasons for stopping; with neither if an outside engine is to say. */
export function decide(test: Test, attempt: Attempt, context: StepContext): Attempt {
  const situation = situationOf(test, attempt, context);
  const runner = runnerFor(situation);
  const reasons: StopReason[] = runner.isMidway ? [] : earlyReasons(test, attempt);
  if (situation.room <= 0 && !reasons.includes("max_items")) reasons.push("max_items");
  if ((context.elapsedSeconds ?? 0) >= (test.stop.max_seconds ?? Infinity)) reasons.push("time");

  const { seed, start, answers } = attempt;
  if (reasons.length > 0) return stopAttempt(attempt, ...reasons);
  const next = runner.next();
  if (next === "waiting") return { seed, start, answers };
  return typeof next === "string" ? { seed, start, answers, stopped: [next] } : { seed, start, answers, next };
}

export function startingEstimates(test: Test, seed: string): Estimates {
  const { theta: given = [], theta_range: range } = test.design.start ?? {};
  const random = seededRandom(`${seed} start`);
  const before = measure(test, [], "interim");
  // A symmetric prior's mean comes out of the grid a rounding error away from its centre.
  const tidy = (value: number) => Math.round(value * 1e12) / 1e12 + 0;
  return {
    theta: before.map(({ theta }, at) =>
      range ? range[0] + random() * (range[1] - range[0]) : ([given].flat()[at] ?? [given].flat()[0] ?? tidy(theta)),
    ),
    se: before.map(({ se }) => se),
  };
}

/** An attempt with its first item in `next`. The same seed and answers always give the same test. */
export function beginAttempt(test: Test, seed: string, context: StepContext = {}): Attempt {
  return decide(test, { seed, start: startingEstimates(test, seed), answers: [] }, context);
}

export function withAnswer(test: Test, attempt: Attempt, offer: Offer, score: number | null): Attempt {
  if (score !== null && !(score >= 0 && score <= 1)) throw new RangeError(`A score is from 0 to 1, not ${score}`);
  const { theta, se } = latestEstimates(attempt);
  const answer = {
    itemId: offer.itemId,
    isSeed: offer.isSeed,
    module: offer.module,
    step: offer.step,
    score,
    theta,
    se,
  };
  const answers = [...attempt.answers, answer];
  Object.assign(answer, updateEstimates(test, answers, answer));
  return { seed: attempt.seed, start: attempt.start, answers };
}

/**
 * The one step of every kind of test, for the player and the simulator alike: takes the score on `attempt.next`, from 0
 * to 1 or null for no answer, and returns the attempt with its new estimates and its next item or reasons for stopping.
 */
export function testStep(test: Test, attempt: Attempt, score: number | null, context: StepContext = {}): Attempt {
  if (!attempt.next) throw new RangeError("The attempt has stopped");
  return decide(test, withAnswer(test, attempt, attempt.next, score), context);
}

/** Ends an attempt, as when its time runs out or it is abandoned. The item on the screen is one that it did not reach. */
export function stopAttempt({ seed, start, answers }: Attempt, ...reasons: StopReason[]): Attempt {
  const stopped: Attempt = { seed, start, answers, stopped: reasons };
  return endsEarly(reasons) ? { ...stopped, isCutShort: true } : stopped;
}
