import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { scratchFolder } from "../support/folders";
import { logText, simulatedLog } from "../support/logs";
import { runOgive } from "../support/server";

const folder = scratchFolder();
afterAll(folder.remove);
const train = simulatedLog({ learners: 30, answers: 30 });
const heldOut = simulatedLog({ learners: 4, answers: 25, seed: "held out", prefix: "h" });

async function evaluate(testText) {
  const [trainPath, testPath, out] = ["train.csv", "test.csv", "p.csv"].map((name) => join(folder.path, name));
  writeFileSync(trainPath, logText(train));
  writeFileSync(testPath, testText);
  const ended = await runOgive(["evaluate", "--train", trainPath, "--test", testPath, "--predictions", out, "--json"]);
  if (ended.code !== 0) return ended;
  const [header, ...lines] = readFileSync(out, "utf8").trim().split("\n");
  return { ...JSON.parse(ended.stdout), stderr: ended.stderr, header, chances: lines.map(Number) };
}

test("reports the metrics of the predictions that it writes, in row order", async () => {
  const { header, chances, auc, log_loss, rmse } = await evaluate(logText(heldOut));
  const scores = heldOut.map((row) => row[4]);
  const mean = (term) => scores.reduce((total, score, at) => total + term(score, chances[at]), 0) / scores.length;
  const [right, wrong] = [1, 0].map((score) => chances.filter((_, at) => scores[at] === score));
  const wins = right.flatMap((p) => wrong.map((q) => (Math.sign(p - q) + 1) / 2));
  expect([header, chances.length]).toEqual(["p", heldOut.length]);
  expect(auc).toBeCloseTo(wins.reduce((a, b) => a + b) / wins.length, 9);
  expect(auc).toBeGreaterThan(0.8);
  expect(log_loss).toBeCloseTo(-mean((score, p) => Math.log(score ? p : 1 - p)), 9);
  expect(rmse).toBeCloseTo(Math.sqrt(mean((score, p) => (score - p) ** 2)), 9);

  const byTime = heldOut.map((row, at) => ({ row, at })).sort((a, b) => a.row[3] - b.row[3]);
  const mingled = await evaluate(logText(byTime.map(({ row }) => row)));
  expect(mingled.chances).toEqual(byTime.map(({ at }) => chances[at]));
});

test("changing an answer changes no prediction at or before it, and none of another learner", async () => {
  const changed = 35;
  const flipped = heldOut.with(changed, heldOut[changed].with(4, 1 - heldOut[changed][4]));
  const [before, after] = [await evaluate(logText(heldOut)), await evaluate(logText(flipped))];
  const moved = before.chances.flatMap((chance, at) => (chance === after.chances[at] ? [] : at));
  expect(moved[0]).toBe(changed + 1);
  expect(moved.every((at) => heldOut[at][0] === heldOut[changed][0])).toBe(true);
});

test("warns of a learner whose rows are not in time order", async () => {
  expect((await evaluate(logText(heldOut))).stderr).not.toContain("time order");
  expect((await evaluate(logText(heldOut.toReversed()))).stderr).toMatch(/test\.csv, line 3\b.*time order/);
});

test.each([
  ["user_id,item_id\na,b", "it has no column score"],
  ["user_id,item_id,score\na,b,1\na,b,7", "line 3, score"],
  ["user_id,item_id,timestamp,score\na,b,soon,1", "line 2, timestamp"],
])("a bad log (%j) is refused by its place", async (text, message) => {
  expect(await evaluate(text)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});
