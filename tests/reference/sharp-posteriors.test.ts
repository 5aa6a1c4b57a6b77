import { describe, expect, test } from "vitest";
import { mean } from "@/lib/engine/math";
import { gap } from "../support/calibration";
import { runOgive } from "../support/server";
import { lacksShared, sharedJson, sharedPath, sharedTable } from "../support/shared";
import { scratchFolder } from "../support/folders";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

const folder = "failing-inputs/measurement";
const input = (name) => sharedPath(`${folder}/${name}`);
const json = async (...args) => JSON.parse((await runOgive([...args, "--json"])).stdout);
const column = (name, heading) => sharedTable(`${folder}/${name}`).map((row) => Number(row[heading]));
const slopesIn = ({ items }) => items.flatMap(({ a }) => a).filter(Boolean);

describe.skipIf(lacksShared).concurrent("posteriors that a grid of 49 points misses", () => {
  test("400 items are scored as on a grid with steps of 0.002, unless a grid is named", async () => {
    const files = ["bank", "responses"].map((name) => sharedPath(`failing-inputs/13-long-test-${name}.csv`));
    const figures = async (...flags) =>
      (await json("score", ...files, ...flags)).scores.slice(0, 3).flatMap(({ theta, se }) => [theta, se]);
    expect(gap(await figures(), [0.061, 0.065, 0.249, 0.065, -0.726, 0.069])).toBeLessThan(0.001);
    expect(gap(await figures("--points", "49"), [0.005, 0.036, 0.25, 0.009, -0.749, 0.018])).toBeLessThan(0.001);
  });

  test("five dimensions are scored as on 601 points each", async () => {
    const { scores } = await json("score", input("3-five-dim-bank.json"), input("3-five-dim.csv"), "--method", "EAP");
    const exact = sharedTable(`${folder}/3-five-dim-exact.csv`).flatMap((row) => Object.values(row).map(Number));
    expect(
      gap(
        scores.flatMap(({ theta, se }) => [...theta, ...se]),
        exact,
      ),
    ).toBeLessThan(0.001);
  });

  test("slopes on four dimensions are as steep as those of each scale alone", async () => {
    const found = await json(
      "calibrate",
      input("4-four-dim.csv"),
      "--model",
      "MGRM",
      "--options",
      input("4-four-dim-options.json"),
      "--se",
      "none",
    );
    expect(mean(slopesIn(found)) / mean(column("4-four-dim-slopes.csv", "unidimensional_a"))).toBeCloseTo(1, 1);
    expect(found.groups[0].dimensions.correlations[1][0]).toBeCloseTo(0.7, 1);
  });

  test("60 sharp ratings reach the likelihood of a fine grid, unless a grid is named", async () => {
    const run = (...flags) => json("calibrate", input("5-sharp60.csv"), "--se", "none", ...flags);
    expect((await run()).log_likelihood).toBeCloseTo(-121490.7, 1);
    expect((await run("--points", "49")).log_likelihood).toBeCloseTo(-121524.3, 1);
  });

  test("a bifactor model has the parameters and likelihood of mirt's bfactor", async () => {
    const scratch = scratchFolder();
    const options = join(scratch.path, "options.json");
    writeFileSync(options, JSON.stringify({ ...sharedJson(`${folder}/9-bifactor.json`), correlated: false }));
    const found = await json("calibrate", input("9-sat12-12.csv"), "--model", "M2PL", "--options", options).finally(
      scratch.remove,
    );
    expect(found).toMatchObject({ parameters: 36, converged: true, log_likelihood: expect.closeTo(-3722.965, 2) });
  });
});
