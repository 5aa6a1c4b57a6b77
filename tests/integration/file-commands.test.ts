import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import manifest from "../../package.json";
import { scratchFolder } from "../support/folders";
import { runOgive } from "../support/server";

const folder = scratchFolder();
afterAll(folder.remove);

function file(name, content) {
  const path = join(folder.path, name);
  writeFileSync(path, typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return path;
}

// An address that cannot be used, to show that these commands never look at it.
const run = (...args) => runOgive(args, { DATABASE_URL: "unusable" });
const json = async (...args) => JSON.parse((await run(...args, "--json")).stdout);

const bank = file("bank.csv", "id,model,b\nq1,1PL,0\nq2,1PL,0\nq3,1PL,0\nq4,1PL,0\n");
const responses = file("responses.csv.gz", gzipSync("id,q1,q2,q3,q4\nmixed,1,1,1,0\nperfect,1,1,1,1\nshort,1,,0,\n"));

test("--version is the package's", async () => {
  expect((await run("--version")).stdout).toBe(`${manifest.version}\n`);
});

test("score gives each row's estimate, in order, with its scaling and range", async () => {
  const { scores } = await json("score", bank, responses, "--method", "ML", "--scaling", "2", "--range=-3,3");
  expect(scores).toMatchObject([
    {
      id: "mixed",
      theta: expect.closeTo(Math.log(3) / 2, 8),
      se: expect.closeTo(1 / Math.sqrt(3), 8),
      score: expect.closeTo(50 + 5 * Math.log(3), 6),
      flag: null,
    },
    { id: "perfect", theta: 3, flag: "extreme" },
    { id: "short", theta: expect.closeTo(0, 8), answered: 2 },
  ]);
  expect((await run("score", bank, responses, "--method", "ml,eap")).stdout).toMatch(
    /^Id +Theta +SE +T score.*\nmixed +1\.099 +1\.155/,
  );
});

test("score prints a score table, curves, and a design's own scale", async () => {
  expect((await json("score", bank, "--method", "INV.TCC", "--table")).table.map(({ theta }) => theta)).toEqual(
    [-7, -Math.log(3), 0, Math.log(3), 7].map((theta) => expect.closeTo(theta, 8)),
  );
  const design = file("scale.json", { report: { scale: { type: "linear", mean: 500, sd: 100 } } });
  const { scores, curve_theta } = await json(
    "score",
    bank,
    responses,
    "--method",
    "ML",
    "--curves",
    "--design",
    design,
  );
  expect(scores[0].score).toBeCloseTo(500 + 100 * Math.log(3), 5);
  expect(scores[0].log_likelihood[curve_theta.indexOf(0)]).toBeCloseTo(4 * Math.log(0.5), 10);
});

test("simulate runs a design on a generated bank, the same for the same seed", async () => {
  const generated = file("generated.csv", (await run("generate-bank", "60", "--model", "GRM")).stdout);
  const args = [
    "simulate",
    generated,
    "--design",
    file("design.json", { stop: { max_items: 5 } }),
    "--examinees",
    "200",
    "--seed",
    "7",
  ];
  const result = await json(...args, "--traces");
  expect(result.summary).toMatchObject({
    bias: expect.any(Number),
    rmse: expect.any(Number),
    mean_length: 5,
    max_exposure: 1,
    overlap: expect.any(Number),
  });
  expect(result.sessions.map(({ items, theta, se }) => [items.length, theta.length, se.length])).toEqual(
    Array(200).fill([5, 5, 5]),
  );
  expect((await json(...args)).summary).toEqual(result.summary);
  expect((await run(...args)).stdout).toMatch(/^Ability +Examinees +Bias +RMSE.*\nAll +200/);
});

test("simulate replays recorded answers, solves shadow tests and finds Sympson-Hetter parameters", async () => {
  const { sessions } = await json("simulate", bank, "--responses", responses, "--traces");
  expect(sessions.map(({ id, items }) => [id, items.length])).toEqual([
    ["mixed", 4],
    ["perfect", 4],
    ["short", 2],
  ]);
  const shadow = file("shadow.json", {
    constraints: { shadow: [{ coefficients: { q4: 1 }, min: 1 }] },
    stop: { max_items: 2 },
  });
  expect((await json("simulate", bank, "--design", shadow, "--examinees", "5")).exposure.at(-1)).toEqual({
    id: "q4",
    rate: 1,
  });
  const controlled = file("controlled.json", {
    select: { exposure: { type: "sympson_hetter", max_rate: 0.5 } },
    stop: { max_items: 1 },
  });
  expect(
    (await json("simulate", bank, "--design", controlled, "--examinees", "10")).exposure_parameters.q1,
  ).toBeCloseTo(0.5, 1);
});

test.each([
  [["score", "missing.csv", responses], "Cannot read missing.csv: there is no such file"],
  [["score", bank, file("bad.csv", "q1\n2")], 'line 2, q1: "2" is not a category'],
  [["score", bank, responses, "--method", "GUESS"], "The methods are"],
  [["score", bank, responses, "--range=5,-5"], "a lower and a higher number"],
  [["simulate", bank], "either --examinees or --responses"],
  [
    ["simulate", bank, "--examinees", "5", "--design", file("typo.json", { stop: { max_item: 3 } })],
    'stop: has no field named "max_item"',
  ],
  [
    ["simulate", bank, "--examinees", "5", "--design", file("long.json", { stop: { min_items: 9 } })],
    "is more than the 4 items",
  ],
])("bad input %# exits with its cause and no stack trace", async (args, cause) => {
  const { code, stdout, stderr } = await run(...args);
  expect({ code, stdout, stderr }).toEqual({ code: 1, stdout: "", stderr: expect.stringContaining(cause) });
  expect(stderr).not.toMatch(/\n\s+at /);
});
