import { expect, test } from "vitest";
import { recordedExaminee, simulatedExaminees } from "@/lib/engine/simulation/examinees";
import { fixedBaseline } from "@/lib/engine/simulation/fixed-baseline";
import { generateBank } from "@/lib/engine/simulation/generate-bank";
import { simulate } from "@/lib/engine/simulation/simulate";
import { findExposureParameters } from "@/lib/engine/simulation/sympson-hetter";
import { average, correlation } from "../support/statistics";
import { bankOf, itemsIn, testOf } from "../support/testing";

const bank = { scaling: 1, items: generateBank(200, "3PL", "test") };

function study(design, count = 1000, seed = "study", items = bank) {
  const [prepared, sessions] = [testOf(items, design), []];
  const onSession = ({ truth }, attempt, { scales }) => sessions.push({ ...scales[0], truth, items: itemsIn(attempt) });
  return { sessions, ...simulate(prepared, simulatedExaminees(prepared, { count, seed }), { seed, onSession }) };
}

test("the summary is what the sessions add up to, overall and by ability", () => {
  const { summary, byAbility, sessions } = study(
    { report: { cuts: [0.5] }, stop: { max_items: 15, max_se: 0.35 } },
    300,
  );
  const errors = (group) => group.map(({ theta, truth }) => theta - truth[0]);
  const shared = sessions.flatMap((first) =>
    sessions.map((second) => first.items.filter((id) => second.items.includes(id)).length),
  );
  const length = average(sessions.map(({ items }) => items.length));
  expect(summary).toMatchObject({
    bias: expect.closeTo(average(errors(sessions)), 10),
    rmse: expect.closeTo(Math.sqrt(average(errors(sessions).map((error) => error ** 2))), 10),
    meanLength: expect.closeTo(length, 10),
    maxExposure: 1,
    overlap: expect.closeTo(average(shared) / length, 10),
    classificationAccuracy: expect.closeTo(
      average(sessions.map(({ theta, truth }) => Number(theta >= 0.5 === truth[0] >= 0.5))),
      10,
    ),
  });
  const middle = sessions.filter(({ truth }) => Math.abs(truth[0] - 1) < 0.25);
  expect(byAbility.find(({ theta }) => theta === 1)).toMatchObject({
    examinees: middle.length,
    bias: expect.closeTo(average(errors(middle)), 10),
  });
  expect(sessions.every(({ items }) => new Set(items).size === items.length)).toBe(true);
});

test("EAP's standard errors are honest: on its own prior, their mean square is the squared error", () => {
  const { summary, sessions } = study({ stop: { max_items: 10 } }, 5000);
  expect(summary.mse / average(sessions.map(({ se }) => se ** 2))).toBeCloseTo(1, 1);
  expect(Math.abs(summary.bias)).toBeLessThan(0.02);
});

test("the same seed gives the same run, and another gives another", () => {
  const design = { select: { exposure: { type: "randomesque" } } };
  expect(study(design, 50).sessions).toEqual(study(design, 50).sessions);
  expect(study(design, 50).sessions).not.toEqual(study(design, 50, "other").sessions);
});

test("an adaptive test beats the best fixed form of its length, which beats a random one", () => {
  const design = { stop: { max_items: 12 } };
  const errors = [design, fixedBaseline(testOf(bank, design), 12), { ...design, select: { criterion: "random" } }].map(
    (each) => study(each, 2000).summary.rmse,
  );
  expect(errors).toEqual(errors.toSorted());
});

test("in 300 sessions with chance in the design, no item is offered twice", () => {
  const { sessions } = study({ select: { exposure: { type: "randomesque", size: 5 } }, stop: { max_items: 20 } }, 300);
  expect(sessions.map(({ items }) => new Set(items).size)).toEqual(Array(300).fill(20));
});

test("a live cap holds every item to its rate", () => {
  expect(study({ select: { max_exposure: 0.2 }, stop: { max_items: 10 } }).summary.maxExposure).toBeLessThanOrEqual(
    0.2,
  );
});

test("Sympson-Hetter with no parameters holds its rate as a live cap", () => {
  const select = { exposure: { type: "sympson_hetter", max_rate: 0.25 } };
  expect(study({ stop: { max_items: 10 }, select }, 400).summary.maxExposure).toBeLessThanOrEqual(0.25);
});

test("Sympson-Hetter parameters found on one population hold on another", () => {
  const stop = { max_items: 10 };
  const parameters = findExposureParameters(testOf(bank, { stop }), 0.25, { count: 1000, seed: "tuning" });
  const { maxExposure } = study({ stop, select: { exposure: { type: "sympson_hetter", parameters } } }, 4000).summary;
  // The highest of some twenty rates, each with the sampling errors of tuning and of this run.
  expect(maxExposure).toBeGreaterThan(0.23);
  expect(maxExposure).toBeLessThan(0.29);
});

test("recorded answers are replayed, and only items that were answered are offered", () => {
  const prepared = testOf(bank, {});
  const scores = new Map([
    ["item-3", 1],
    ["item-40", 0],
    ["item-77", 1],
  ]);
  const attempts = [];
  const { summary } = simulate(prepared, [recordedExaminee(prepared, "p", scores)], {
    seed: "s",
    onSession: (_, attempt) => attempts.push(attempt),
  });
  expect(new Map(attempts[0].answers.map(({ itemId, score }) => [itemId, score]))).toEqual(scores);
  expect(summary.rmse).toBeCloseTo(0, 10);
});

test("simulated abilities are correlated as a multidimensional prior says, and are recovered", () => {
  const items = bankOf(
    Array.from({ length: 60 }, (_, at) => ({
      id: `m${at}`,
      model: "M2PL",
      a: at % 2 ? [1.8, 0] : [0, 1.8],
      d: (at - 30) / 8,
    })),
  );
  const prior = {
    type: "multivariate_normal",
    mean: [0, 0],
    covariance: [
      [1, 0.7],
      [0.7, 1],
    ],
  };
  const { sessions, summary } = study({ estimate: { prior }, stop: { max_items: 16 } }, 300, "joint", items);
  expect(correlation(...[0, 1].map((k) => sessions.map(({ truth }) => truth[k])))).toBeCloseTo(0.7, 1);
  expect(summary.rmse).toBeLessThan(0.45);
});
