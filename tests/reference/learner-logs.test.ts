import { expect, test } from "vitest";
import { runOgive } from "../support/server";
import { lacksShared, sharedPath } from "../support/shared";

test.skipIf(lacksShared).each([
  ["forget-se", 2094, 0.78, 0.56],
  ["spanish", 22_861, 0.855, 0.4],
])("the model beats the published baselines on %s", async (name, rows, leastAuc, mostLogLoss) => {
  const [train, held] = ["train", "test"].map((half) => sharedPath(`learner-logs/${name}-${half}.csv.gz`));
  const { stdout } = await runOgive(["evaluate", "--train", train, "--test", held, "--json"]);
  const measured = JSON.parse(stdout);
  console.log(`${name}: AUC ${measured.auc}, log loss ${measured.log_loss}, calibration error ${measured.ece}`);
  expect(measured.rows).toBe(rows);
  expect(measured.auc).toBeGreaterThanOrEqual(leastAuc);
  expect(measured.log_loss).toBeLessThanOrEqual(mostLogLoss);
  expect(measured.ece).toBeLessThanOrEqual(0.04);
});
