import { describe, expect, test } from "vitest";
import { recode } from "@/lib/engine/calibration/recode";
import { diagnose } from "@/lib/engine/diagnostics/diagnosis";
import { classicalStatistics } from "@/lib/engine/diagnostics/classical";
import { itemDif } from "@/lib/engine/diagnostics/dif";
import { itemDrift } from "@/lib/engine/diagnostics/drift";
import { itemFit } from "@/lib/engine/diagnostics/item-fit";
import { dataOf, fitted, gap } from "../support/calibration";
import { calibrationFiles, dataFor } from "../support/calibration-files";
import { lacksShared, sharedJson } from "../support/shared";

const column = (rows, name) => rows.map((row) => row[name]);
const snake = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const files = calibrationFiles.map((name) => ({ name, file: sharedJson(`reference/calibration/${name}`) }));

describe.skipIf(lacksShared)("diagnostics against mirt, irtQ and R", () => {
  test.each(files.filter(({ file }) => file.classical))("classical statistics of $name", ({ file }) => {
    const found = classicalStatistics(dataFor(file));
    for (const [name, expected] of Object.entries(file.classical).filter(([name]) => name !== "source")) {
      const actual = Array.isArray(expected) ? column(found.items, snake(name)) : [found[snake(name)]];
      expect(gap(actual, [expected].flat()), name).toBeLessThan(1e-10);
    }
  });

  // M2, its df, RMSEA and SRMSR, and the highest Q3, in mirt 1.46.1.
  test.each([
    ["lsat7", "2PL", [11.93841, 5, 0.03727023, 0.03196288, 0.008694959]],
    ["sat12", "2PL", [683.9869, 464, 0.02813365, 0.04519654, 0.1138929]],
    ["verbal-aggression", "GRM", [1212.683, 228, 0.1170915, 0.1073171, 0.3954274]],
  ])("overall fit and Q3 of %s", async (name, model, expected) => {
    const data = dataFor({ data: `${name}.csv` });
    const found = diagnose(data, await fitted(data, { model, default_priors: false, standard_errors: "none" }));
    const { m2, df, rmsea, srmsr } = found.overall_fit;
    expect(gap([m2, df, rmsea, srmsr, found.local_dependence[0].q3], expected, true)).toBeLessThan(1e-3);
  });

  test("M2 of partial credit is that of its dense formula over all 2,187 patterns, in R", async () => {
    const whole = dataFor({ data: "verbal-aggression.csv" });
    const data = recode(
      whole,
      whole.itemIds.map((_, item) => (item < 7 ? [0, 1, 2] : undefined)),
    );
    const { m2, df } = diagnose(data, await fitted(data, { model: "PCM", standard_errors: "none" })).overall_fit;
    expect([m2, df]).toEqual([expect.closeTo(70.0691, 2), 13]);
  });

  const fits = files.flatMap(({ name, file }) =>
    file.fits.filter((fit) => fit.itemFit).map((fit) => ({ name, file, fit })),
  );
  test.each(fits)("item fit of $name, $fit.name", ({ file, fit }) => {
    const { items, latent } = fit[fit.primary];
    const [data, scale] = [dataFor(file), { items, scaling: 1, groups: latent && [latent] }];
    const found = itemFit(data, scale);
    const names = {
      infit: "infit",
      outfit: "outfit",
      infit_z: "infitZ",
      outfit_z: "outfitZ",
      s_x2: "sX2",
      df: "df",
      p: "p",
    };
    for (const [own, theirs] of Object.entries(names))
      expect.soft(gap(column(found, own), fit.itemFit[theirs], true), own).toBeLessThan(1e-3);
    if (!fit.itemFit.sX2Unpooled) return;
    const unpooled = itemFit(data, scale, { leastExpected: 0 });
    expect(gap(column(unpooled, "s_x2"), fit.itemFit.sX2Unpooled, true)).toBeLessThan(1e-3);
  });

  test.each(files.filter(({ file }) => file.mantelHaenszel))("Mantel-Haenszel DIF of $name", ({ file }) => {
    const found = itemDif(dataFor(file));
    for (const name of ["oddsRatio", "seLogOddsRatio", "delta", "chiSquare", "p"])
      expect(gap(column(found, snake(name)), column(file.mantelHaenszel.items, name)), name).toBeLessThan(1e-8);
    expect(
      column(
        found.filter(({ size }) => size !== "A"),
        "id",
      ),
    ).toEqual(column(file.generatingItemsInG2, "id"));
  });

  test.each(lacksShared ? [] : sharedJson("reference/drift.json").cases)("drift: $name", (own) => {
    const data = dataOf(own.responses, { itemIds: column(own.items, "id") });
    const scale = { items: own.items, scaling: own.D, groups: [own.prior] };
    const [plain, purified] = [false, true].map((purify) =>
      itemDrift(data, scale, { critical: own.criticalValue, purify }),
    );
    for (const [found, expected] of [
      [plain, own.expected],
      [purified, own.expected.purified],
    ]) {
      expect(gap(column(found.items, "d2"), expected.pcd2)).toBeLessThan(1e-9);
      expect(column(found.items, "n")).toEqual(own.expected.n);
      expect(
        column(
          found.items.filter(({ flagged }) => flagged),
          "id",
        ),
      ).toEqual(expected.flagged);
    }
    const { iteration, iterations, complete } = own.expected.purified;
    expect(column(purified.items, "round")).toEqual(iteration);
    expect(purified).toMatchObject({ rounds: iterations, complete });
  });
});
