import { createRequire } from "node:module";
import { join } from "node:path";
import { simulatedExaminees } from "@/lib/engine/simulation/examinees";
import { generateBank } from "@/lib/engine/simulation/generate-bank";
import { beginAttempt, testStep } from "@/lib/engine/testing/step";
import { root } from "../support/folders";
import { testOf } from "../support/testing";
import { mark, median, timed } from "./marks";

const LENGTH = 20;
const EXAMINEES = 1000;
const ROUNDS = 5;

const prepare = (size) =>
  testOf({ scaling: 1, items: generateBank(size, "3PL", "bench") }, { stop: { max_items: LENGTH } });

/** Runs whole tests, calling `onStep` with the attempt before each answer. */
function sitAll(test, count, seed, onStep = undefined) {
  for (const { id, answer } of simulatedExaminees(test, { count, seed })) {
    for (
      let attempt = beginAttempt(test, id);
      attempt.next;
      attempt = testStep(test, attempt, answer(test.byId.get(attempt.next.itemId)))
    )
      onStep?.(attempt);
  }
}

/** Milliseconds a step, on examinees that the test has not met. It includes simulating their answers. */
const stepCost = (test, seed) => timed(() => sitAll(test, EXAMINEES, seed)) / (EXAMINEES * LENGTH);

function jsCatStepCost(test) {
  const requirePeer = createRequire(join(root, "tests", "bench", "peers", "package.json"));
  const jscat = requirePeer("@bdelab/jscat");
  const [{ answer }] = simulatedExaminees(test, { count: 1, seed: "peer" });
  const cat = new jscat.Cat({ method: "eap", itemSelect: "MFI", priorDist: "norm", priorPar: [0, 1] });
  let stimuli = generateBank(test.items.length, "3PL", "bench").map(({ id, parameters: { a, b, c, d } }) => ({
    id,
    a,
    b,
    c,
    d,
  }));
  return median(
    Array.from({ length: LENGTH }, () =>
      timed(() => {
        const { nextStimulus, remainingStimuli } = cat.findNextItem(stimuli);
        cat.updateAbilityEstimate(nextStimulus, answer(test.byId.get(nextStimulus.id)));
        stimuli = remainingStimuli;
      }),
    ),
  );
}

/** How many choices differ from those of a scan of the whole bank, and how many were compared. */
function differencesFromFullScan(test, count) {
  const tally = { differing: 0, compared: 0 };
  sitAll(test, count, "exactness", ({ answers, start, next }) => {
    const [theta] = (answers.at(-1) ?? start).theta;
    const used = new Set(answers.map(({ itemId }) => itemId));
    let best = { id: "", information: -1 };
    for (const { id, model } of test.items) {
      const information = model.information(theta);
      if (information > best.information && !used.has(id)) best = { id, information };
    }
    tally.compared += 1;
    if (best.id !== next.itemId) tally.differing += 1;
  });
  return tally;
}

export function benchStep() {
  const tests = [prepare(10_000), prepare(100_000)];
  const first = tests.map((test) => stepCost(test, "first"));
  const rounds = Array.from({ length: ROUNDS }, (_, round) => tests.map((test) => stepCost(test, `round ${round}`)));
  const [small, large] = [0, 1].map((at) => median(rounds.map((round) => round[at])));
  const peer = jsCatStepCost(tests[0]);
  const micro = (ms) => `${(1000 * ms).toFixed(1)} µs`;

  mark(
    "A step on 10,000 items, at least 5,000 times jsCAT's speed",
    `${(peer / small).toFixed(0)} times (${micro(small)} against ${peer.toFixed(0)} ms)`,
    peer / small >= 5000,
  );
  mark(
    "A step on 100,000 items, at most 3 times the cost",
    `${(large / small).toFixed(2)} times (${micro(large)})`,
    large / small <= 3,
  );
  console.log(
    `        Over the first ${EXAMINEES} tests, which build the index: ${first.map(micro).join(" and ")} a step`,
  );
  tests.forEach((test, at) => {
    const { differing, compared } = differencesFromFullScan(test, at ? 25 : 250);
    mark(
      `The same choices as a full scan of ${test.items.length.toLocaleString("en")} items`,
      `${differing} of ${compared} differ`,
      differing === 0,
    );
  });
}
