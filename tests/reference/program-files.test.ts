import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readProgramFile } from "@/lib/formats/programs";
import { readBank } from "@/lib/formats/read-bank";
import { gap } from "../support/calibration";
import { lacksShared, sharedJson, sharedPath, sharedText } from "../support/shared";

const names = lacksShared ? [] : readdirSync(sharedPath("reference/formats")).filter((name) => !name.endsWith(".json"));
const numbersOf = (items) => items.flatMap((item) => ["a", "b", "c", "d"].flatMap((name) => item[name] ?? []));

describe.skipIf(lacksShared)("files of other programs", () => {
  describe.each(names)("the real file %s", (name) => {
    const path = `reference/formats/${name}`;
    const expected = sharedJson(`${path}.json`);
    const [group] = expected.groups ?? [];
    const items = expected.items ?? group.items;

    test("is read as irtQ reads it", () => {
      const file = readProgramFile(sharedText(path), name);
      // Its last change, 0.01062, was above its criterion.
      const converged = name !== "bilog-3pl.PH2";
      expect(file.notes).toEqual(converged ? [] : ["The run did not converge."]);
      expect(file.items.map(({ id, model }) => [id, model])).toEqual(items.map(({ id, model }) => [id, model]));
      expect(gap(numbersOf(file.items), numbersOf(items))).toBeLessThan(1e-9);
      if (items[0].se) expect(file.items.map(({ se }) => se)).toEqual(items.map(({ se }) => se));
      if (group) {
        const [{ mean, sd, histogram }] = file.groups;
        expect([mean, sd ** 2]).toEqual([group.mean, group.variance]);
        expect(gap(histogram?.points ?? [], group.histogram?.theta ?? [])).toBeLessThan(1e-9);
        expect(gap(histogram?.weights ?? [], group.histogram?.weight ?? [], true)).toBeLessThan(1e-9);
      }
      if (!expected.cycle) return;
      expect(file.run).toMatchObject({
        converged,
        cycles: expected.cycle,
        log_likelihood: -expected.minusTwoLogLikelihood / 2,
      });
      expect(file.items.map(({ fit }) => fit)).toEqual(
        items.map(({ chiSquare, df, p }) => ({ chi_square: chiSquare, df, p })),
      );
      expect(file.groups.map((own) => own.name)).toEqual(["C2", "C3", "C4", "C5"]);
      for (const { mean, histogram } of file.groups)
        expect(histogram.points.reduce((total, theta, at) => total + theta * histogram.weights[at], 0)).toBeCloseTo(
          mean,
          1,
        );
    });

    test("serves as a bank, once D is known", () => {
      const bytes = readFileSync(sharedPath(path));
      if (group) expect(readBank(bytes, name).scaling).toBe(1);
      else expect(() => readBank(bytes, name)).toThrow("does not say which scaling constant");
      const bank = readBank(bytes, name, expected.D ?? 1);
      expect(bank.scaling).toBe(expected.D ?? 1);
      expect(gap(numbersOf(bank.items.map(({ parameters }) => parameters)), numbersOf(items))).toBeLessThan(1e-9);
    });
  });
});
