import { describe, expect, test } from "vitest";
import { findLink } from "@/lib/engine/calibration/link";
import { linkWords } from "@/lib/engine/calibration/names";
import { rescaleCalibration } from "@/lib/engine/calibration/rescale";
import { drawNormal } from "@/lib/engine/random";
import { chances, dataOf, fitted, gap, simulated, spreadItems } from "../support/calibration";

const bank = [...spreadItems(4, "3PL"), ...spreadItems(6, "GRM").slice(4), ...spreadItems(8, "GPCM").slice(6)];
const each = (b, change) => (Array.isArray(b) ? b.map(change) : change(b));
/** The same items where the old theta is 1.3 times the new, plus 0.4. */
const shifted = bank.map((item) => ({ ...item, a: item.a * 1.3, b: each(item.b, (b) => (b - 0.4) / 1.3) }));
const scale = (items, scaling = 1) => ({ items, scaling });

describe("linking", () => {
  test.each(Object.keys(linkWords))("%s finds an exact change of scale, whatever each side's D", (method) => {
    const normalMetric = shifted.map((item) => ({ ...item, a: item.a / 1.702 }));
    const { value } = findLink(scale(normalMetric, 1.702), scale(bank), { method });
    expect(gap([value.slope, value.intercept], [1.3, 0.4])).toBeLessThan(1e-7);
    expect(Math.max(...value.anchors.map((anchor) => anchor.gap))).toBeLessThan(1e-7);
  });

  test.each(["haebara", "stocking_lord"])("%s ends at the least value of its textbook criterion", (method) => {
    const noisy = shifted.map((item, at) => ({
      ...item,
      a: item.a + 0.1 * Math.sin(at),
      b: each(item.b, (b) => b + 0.2 * Math.cos(3 * at)),
    }));
    function criterion(slope, intercept) {
      let total = 0;
      for (let theta = -6; theta <= 6; theta += 0.25) {
        const gaps = noisy.map((item, at) =>
          chances(item, (theta - intercept) / slope).map((p, k) => p - chances(bank[at], theta)[k]),
        );
        const squares = gaps.flat().reduce((all, one) => all + one ** 2, 0);
        const score = gaps.flatMap((own) => own.map((one, k) => k * one)).reduce((all, one) => all + one);
        total += Math.exp(-(theta ** 2) / 2) * (method === "haebara" ? squares : score ** 2);
      }
      return total;
    }
    const { slope, intercept } = findLink(scale(noisy), scale(bank), { method }).value;
    for (const [x, y] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ])
      expect(criterion(slope + x * 1e-4, intercept + y * 1e-4)).toBeGreaterThan(criterion(slope, intercept));
  });

  test("leaves out excluded and backward items, and needs two that remain", () => {
    const spoilt = shifted.with(0, { ...shifted[0], b: 4 }).with(1, { ...shifted[1], a: -1 });
    const { value } = findLink(scale(spoilt), scale(bank), { exclude: ["i1"] });
    expect(value.anchors).toHaveLength(6);
    expect(value.slope).toBeCloseTo(1.3, 6);
    expect(findLink(scale(spoilt.slice(0, 2)), scale(bank)).problem).toMatch(/two common items.*it has 1/);
  });

  test("puts an abler group's calibration on the bank's scale", async () => {
    const items = spreadItems(15);
    const { rows } = simulated(items, 4000, { draw: (random) => 0.8 + 1.2 * drawNormal(random) });
    const found = await fitted(dataOf(rows));
    const linked = rescaleCalibration(found, findLink(found, scale(items)).value);
    expect(gap([linked.groups[0].mean, linked.groups[0].sd], [0.8, 1.2])).toBeLessThan(0.07);
    linked.items.forEach(({ b, se }, at) => expect(Math.abs(b - items[at].b)).toBeLessThan(4 * se.b));
  });
});
