import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { scratchFolder } from "../support/folders";
import { runOgive } from "../support/server";
import { lacksShared, sharedPath } from "../support/shared";

const folder = scratchFolder();
afterAll(folder.remove);

const input = (name) => sharedPath(`failing-inputs/measurement/${name}`);
const json = async (...args) => JSON.parse((await runOgive([...args, "--json"])).stdout);
const refusal = (flag) => ({ code: 1, stdout: "", stderr: expect.stringContaining(flag) });

describe.skipIf(lacksShared).concurrent("real answers", () => {
  test("are scored under the calibration's population", async () => {
    const { scores, priors } = await json("score", input("1-deayala-rasch.json"), input("1-two-people.csv"));
    expect(scores.map(({ theta }) => theta)).toEqual([expect.closeTo(-2.326, 2), expect.closeTo(1.693, 2)]);
    expect(priors).toMatchObject([{ sd: expect.closeTo(1.441, 3), source: "bank" }]);
  });

  test("are reversed for scoring as they were for calibration", async () => {
    const responses = input("2-science-future-reversed.csv");
    const bank = join(folder.path, "bank.csv");
    const scores = join(folder.path, "scores.csv");
    await runOgive(["calibrate", responses, "--reverse", "Future", "--out", bank]);
    await runOgive(["score", bank, responses, "--out", scores]);
    expect(readFileSync(scores, "utf8")).toMatch(/^id,theta,se,score,[^]*\n5,0\.767/);
  });

  test("that may be coded from 1 are not scored until that is settled", async () => {
    const args = ["score", input("6-science-bank.csv"), input("6-coded-from-1.csv")];
    expect(await runOgive(args)).toMatchObject(refusal("--first-category 1"));
    expect((await json(...args, "--first-category", "1")).scores[0].theta).toBeCloseTo(0.052, 3);
  });

  test("with a 9 for no answer, or with other columns, name the flag that settles it", async () => {
    expect(await runOgive(["calibrate", input("7-nine-missing.csv")])).toMatchObject(refusal("--missing 9"));
    expect(await runOgive(["calibrate", input("7-extra-columns.csv")])).toMatchObject(
      refusal("--ignore age,sex,school,total"),
    );
  });
});
