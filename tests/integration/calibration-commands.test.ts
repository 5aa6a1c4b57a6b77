import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { drawNormal } from "@/lib/engine/random";
import { gap, simulated, spreadItems } from "../support/calibration";
import { scratchFolder } from "../support/folders";
import { runOgive } from "../support/server";

const folder = scratchFolder();
afterAll(folder.remove);

const at = (name) => join(folder.path, name);
const file = (name, text) => (writeFileSync(at(name), text), at(name));
const csv = (header, rows) => [header, ...rows].map((row) => row.join(",")).join("\n");
const run = (...args) => runOgive(args, { DATABASE_URL: "unusable" });
async function json(...args) {
  const { code, stdout, stderr } = await run(...args, "--json");
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

const items = spreadItems(12);
const ids = items.map(({ id }) => id);
const bank = file("bank.json", JSON.stringify(items));
const first = simulated(items, 2000).rows;
const abler = simulated(items.with(5, { ...items[5], b: items[5].b - 1 }), 2000, {
  seed: "2",
  draw: (random) => 0.5 + drawNormal(random),
}).rows;
const [before, after] = [file("before.csv", csv(ids, first)), file("after.csv", csv(ids, abler))];
const both = file(
  "both.csv",
  csv(["year", ...ids], [...first.map((row) => [2025, ...row]), ...abler.map((row) => [2026, ...row])]),
);

describe.concurrent("on simulated answers", () => {
  test("calibrate writes a bank whose scores are its own", async () => {
    const found = await json(
      "calibrate",
      before,
      "--model",
      "2pl",
      "--no-priors",
      "--scaling",
      "1.7",
      "--out",
      at("new-prm.txt"),
      "--scores",
      at("scores.csv"),
    );
    expect(found).toMatchObject({
      converged: true,
      cycles: expect.any(Number),
      groups: [{ name: "all", mean: 0, sd: 1 }],
    });
    expect(
      gap(
        found.items.map(({ b }) => b),
        items.map(({ b }) => b),
      ),
    ).toBeLessThan(0.3);
    const { scores } = await json("score", at("new-prm.txt"), before);
    const written = readFileSync(at("scores.csv"), "utf8").trim().split("\n").slice(1);
    expect(
      gap(
        scores.map(({ theta }) => theta),
        written.map((line) => Number(line.split(",")[1])),
      ),
    ).toBeLessThan(1e-5);
  });

  test("a later group is placed by its column, by anchors and by linking", async () => {
    const [grouped, anchored, linked] = await Promise.all([
      json(
        "calibrate",
        both,
        "--group",
        "year",
        "--options",
        file("apart.json", '{"items": {"i6": {"by_group": true}}}'),
      ),
      json("calibrate", after, "--anchors", file("anchors.json", JSON.stringify(items.slice(6)))),
      json("calibrate", after, "--ignore", "i6", "--link", bank, "--link-method", "haebara"),
    ]);
    expect(gap([grouped.groups[1].mean, anchored.groups[0].mean, linked.groups[0].mean], [0.5, 0.5, 0.5])).toBeLessThan(
      0.1,
    );
    expect(anchored.items.map(({ fixed }) => fixed)).toEqual(ids.map((_, place) => place >= 6));
  });

  test("drift and diagnose name the item that became easier", async () => {
    const { stdout } = await run("drift", bank, after, "--mean", "0.5", "--purify");
    expect(stdout.split("\n").filter((line) => line.includes("has become"))).toEqual([
      expect.stringMatching(/^i6 .* 2,000 .* easier$/),
    ]);
    const { classical, fit, dif } = await json("diagnose", both, "--group", "year", "--bank", bank);
    expect([classical.n, fit.length, dif.filter(({ size }) => size === "C").map(({ id }) => id)]).toEqual([
      4000,
      12,
      ["i6"],
    ]);
  });

  test("diagnose finds a wrong key among the options chosen", async () => {
    const chosen = file(
      "chosen.csv",
      csv(
        ids,
        first.map((row, person) => row.map((right) => (right ? "B" : "AC"[person % 2]))),
      ),
    );
    const { stdout } = await run("diagnose", chosen, "--key", [..."BBBBBBBBBBBC"].join());
    expect(stdout.split("\n").filter((line) => line.includes("the key may be wrong"))).toEqual([
      expect.stringMatching(/^i12 +B /),
    ]);
  });

  test("link, inspect and curves work on files of parameters", async () => {
    const moved = file(
      "moved.json",
      JSON.stringify(items.map((item) => ({ ...item, a: 2 * item.a, b: (item.b - 1) / 2 }))),
    );
    expect(await json("link", moved, bank, "--out", at("linked.PAR"))).toMatchObject({
      slope: expect.closeTo(2, 6),
      intercept: expect.closeTo(1, 6),
    });
    expect((await run("inspect", at("linked.PAR"))).stdout).toMatch(
      /^BILOG-MG \.PAR\s+D = 1\.[^]*\ni1 +2PL +0\.800 .* -1\.500/,
    );
    const { test: curve } = await json("curves", bank, "--items", "i1", "--range=-1.5,0", "--points", "2");
    expect([curve.expected[0], curve.information[0]]).toEqual([expect.closeTo(0.5, 9), expect.closeTo(0.16, 9)]);
  });

  test("ratings from 1 and a hopeless item are reported, and a table with nothing to fit is refused", async () => {
    const ratings = simulated(spreadItems(4, "GRM"), 300).rows.map((row) => [
      ...row.map((category) => category + 1),
      2,
    ]);
    const { stdout, stderr } = await run("calibrate", file("ratings.csv", csv(ids.slice(0, 5), ratings)));
    expect(stderr).toMatch(/coded from 1[^]*i5 is left out/);
    expect(stdout).toMatch(/^Item +Model +a +b1 +b2 +b3 [^]*\nConverged after/);
    expect(await run("calibrate", file("few.csv", "a,b\n1,0\n"))).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("No item has enough answers"),
    });
  });

  test("each group is scored under its own population, as calibrate scored it", async () => {
    await run(
      "calibrate",
      both,
      "--group",
      "year",
      "--out",
      at("years.csv"),
      "--scores",
      at("years-ml.csv"),
      "--score-method",
      "MAP",
    );
    const args = ["score", at("years.csv"), both, "--group", "year", "--method", "MAP"];
    const { scores, priors } = await json(
      ...args,
      "--scale",
      "500,100",
      "--round",
      "10",
      "--plausible",
      "2",
      "--person-fit",
    );
    expect(priors).toMatchObject([
      { group: "2025", mean: 0 },
      { group: "2026", mean: expect.toSatisfy((mean) => mean > 0.4) },
    ]);
    const written = readFileSync(at("years-ml.csv"), "utf8").trim().split("\n").slice(1);
    expect(
      gap(
        scores.map(({ theta }) => theta),
        written.map((line) => Number(line.split(",")[1])),
      ),
    ).toBeLessThan(1e-9);
    expect(scores[3999]).toMatchObject({
      group: "2026",
      score: 500 + 10 * Math.round(10 * scores[3999].theta),
      plausible: [expect.any(Number), expect.any(Number)],
      person_fit: { lz_star: expect.any(Number) },
    });
  });

  test("diagnose has the overall fit and the dependent pairs, and report writes its file", async () => {
    const { overall_fit, local_dependence } = await json("diagnose", before, "--bank", bank);
    expect(overall_fit).toMatchObject({
      df: 54,
      p: expect.toSatisfy((p) => p > 0.01),
      rmsea: expect.closeTo(0, 1),
      srmsr: expect.closeTo(0, 1),
    });
    expect(local_dependence).toHaveLength(66);
    const { attention } = await json("report", both, "--group", "year", "--purify", "--out", at("report.html"));
    expect(attention[0]).toMatchObject({ level: "serious", items: ["i6"] });
    expect(readFileSync(at("report.html"), "utf8")).toContain("<h1>both.csv</h1>");
  });

  test("real threads give what one does", async () => {
    const wide = file(
      "wide.csv",
      csv(
        spreadItems(30).map(({ id }) => id),
        simulated(spreadItems(30), 8000, { missing: 0.2 }).rows,
      ),
    );
    const options = file("fine.json", '{"quadrature": {"points": 601}, "tolerance": 0.01, "standard_errors": "none"}');
    const [one, two] = await Promise.all(
      ["1", "2"].map((threads) => json("calibrate", wide, "--options", options, "--threads", threads)),
    );
    expect(
      gap(
        two.items.map(({ a }) => a),
        one.items.map(({ a }) => a),
      ),
    ).toBeLessThan(1e-8);
  });
});
