import { expect } from "vitest";
import { calibrate } from "@/lib/engine/calibration/calibrate";
import { groupsOf } from "@/lib/engine/calibration/response-data";
import { drawNormal, seededRandom } from "@/lib/engine/random";

/** Rows of categories, with null for no answer. */
export function dataOf(rows, { itemIds = rows[0].map((_, at) => `i${at + 1}`), weights, groups } = {}) {
  const answers = rows.map((row) => row.flatMap((category, item) => (category === null ? [] : { item, category })));
  let count = 0;
  return {
    itemIds,
    starts: Uint32Array.from([0, ...answers.map(({ length }) => (count += length))]),
    items: Uint32Array.from(answers.flat(), ({ item }) => item),
    categories: Uint8Array.from(answers.flat(), ({ category }) => category),
    weights: weights && Float64Array.from(weights),
    groups: groups && groupsOf(groups),
  };
}

export async function fitted(data, options, hooks) {
  const result = await calibrate(data, options, hooks);
  if (!result.ok) throw new Error(JSON.stringify(result.problems));
  return { ...result.value, scores: result.scores };
}

const logistic = (z) => 1 / (1 + Math.exp(-z));

/** Category probabilities from the textbook formulas, apart from the engine's. */
export function chances({ model, a, b, c = 0, d = 1 }, theta) {
  if (model === "GPCM" || model === "PCM") {
    let running = 0;
    const terms = [0, ...b.map((step) => (running += a * (theta - step)))].map(Math.exp);
    const total = terms.reduce((x, y) => x + y);
    return terms.map((term) => term / total);
  }
  const atLeast = Array.isArray(a)
    ? [d].flat().map((intercept) => logistic(a.reduce((z, slope, at) => z + slope * theta[at], intercept)))
    : [b].flat().map((threshold) => c + (d - c) * logistic(a * (theta - threshold)));
  return [1, ...atLeast].map((p, k) => p - (atLeast[k] ?? 0));
}

function drawAnswer(item, theta, random) {
  let left = random();
  return Math.max(
    0,
    chances(item, theta).findIndex((p) => (left -= p) < 0),
  );
}

/** Simulated people, and their answers. */
export function simulated(items, people, { seed = "1", missing = 0, draw = drawNormal } = {}) {
  const random = seededRandom(seed);
  const thetas = Array.from({ length: people }, () => draw(random));
  const rows = thetas.map((theta) =>
    items.map((item) => (random() < missing ? null : drawAnswer(item, theta, random))),
  );
  return { thetas, rows };
}

/** Items whose slopes and locations are spread over the usual range. */
export function spreadItems(count, model = "2PL", categories = 4) {
  return Array.from({ length: count }, (_, at) => {
    const [id, a, b] = [`i${at + 1}`, 0.8 + ((at * 7) % 11) / 10, -1.5 + (3 * at) / (count - 1)];
    if (/^[1-4]PL$/.test(model)) return { id, model, a, b, c: model >= "3PL" ? 0.2 : 0, d: model === "4PL" ? 0.92 : 1 };
    const steps = Array.from({ length: categories - 1 }, (_, k) => b / 2 + 0.9 * (k - categories / 2 + 1));
    return { id, model, a: model === "PCM" ? 1 : a, b: steps };
  });
}

/** The largest difference, or with `relative`, the largest as a share of the expected value. */
export function gap(actual, expected, relative = false) {
  expect(actual).toHaveLength(expected.length);
  return Math.max(0, ...expected.map((value, at) => Math.abs(actual[at] - value) / (relative ? Math.abs(value) : 1)));
}
