/* Simulated answers for which tests/support/golden/model-checks.json has what R found. */
import { drawNormal } from "@/lib/engine/random";
import { simulated, spreadItems } from "./calibration";

const correlated = (count, correlation) => (random) => {
  const common = drawNormal(random) * Math.sqrt(correlation);
  return Array.from({ length: count }, () => common + drawNormal(random) * Math.sqrt(1 - correlation));
};

/** Each item is on one dimension, taking them in turn. */
export const factorItems = (count, dimensions) =>
  spreadItems(count).map(({ id, a, b }, at) => ({
    id,
    model: "M2PL",
    a: Array.from({ length: dimensions }, (_, axis) => (axis === at % dimensions ? a + 0.4 : 0)),
    d: -a * b,
  }));

function twoGroups() {
  const items = spreadItems(10);
  const harder = items.map((item, at) => (at === 2 || at === 5 ? { ...item, b: item.b + 0.9 } : item));
  const first = simulated(items, 600, { seed: "reference" }).rows;
  const second = simulated(harder, 500, { seed: "focal", draw: (random) => drawNormal(random) - 0.4 }).rows;
  return { rows: [...first, ...second], groups: [...first.map(() => "a"), ...second.map(() => "b")] };
}

export const programmeCases = {
  binary: () => simulated(spreadItems(10), 800, { seed: "binary" }),
  graded: () => simulated(spreadItems(9, "GRM", 3), 600, { seed: "graded" }),
  short: () => simulated(spreadItems(5, "GPCM"), 600, { seed: "short" }),
  factors: () => simulated(factorItems(10, 2), 1000, { seed: "factors", draw: correlated(2, 0.3) }),
  groups: twoGroups,
};
