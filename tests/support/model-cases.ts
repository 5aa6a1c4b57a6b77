/* Simulated answers under each newer model. tests/fixtures/mirt-models.json has what mirt makes of them. */
import { drawCategory, drawNormal, seededRandom } from "@/lib/engine/random";

const softmax = (logits) => logits.map((own) => 1 / logits.reduce((total, other) => total + Math.exp(other - own), 0));

/** From the textbook formulas, apart from the engine's. */
function chancesUnder({ model, a, b, c, d }, theta) {
  if (model === "NRM") return softmax(a.map((slope, k) => slope * theta[0] + d[k]));
  if (b !== undefined) {
    let running = 0;
    return softmax([0, ...[b].flat().map((step) => (running += a * (theta[0] - step)))]);
  }
  const eta = a.reduce((total, slope, at) => total + slope * theta[at], 0);
  if (model === "MGPCM") return softmax([0, ...d].map((intercept, k) => k * eta + intercept));
  const floor = model === "M3PL" ? c : 0;
  const atLeast = [d].flat().map((intercept) => floor + (1 - floor) / (1 + Math.exp(-eta - intercept)));
  return [1, ...atLeast].map((chance, k) => chance - (atLeast[k] ?? 0));
}

/** Every two dimensions have the same `correlation`. */
export function rowsUnder(items, people, seed, { correlation = 0, sd = 1, mean = 0 } = {}) {
  const random = seededRandom(seed);
  const dimensions = items[0].model.startsWith("M") ? items[0].a.length : 1;
  return Array.from({ length: people }, () => {
    const common = Math.sqrt(correlation) * drawNormal(random);
    const theta = Array.from(
      { length: dimensions },
      () => mean + sd * (common + Math.sqrt(1 - correlation) * drawNormal(random)),
    );
    return items.map((item) => drawCategory(chancesUnder(item, theta), random));
  });
}

const listOf = (length, of) => Array.from({ length }, (_, at) => of(at));
const slopeOf = (at) => 1 + ((at * 7) % 10) / 10;
const interceptOf = (at) => ((at * 5) % 9) / 4 - 1;

/** `each` items on each of so many dimensions in turn; with `general`, all of them on one more, which comes first. */
export function clusteredItems(model, dimensions, each, { general = false } = {}) {
  return listOf(dimensions * each, (at) => {
    const own = listOf(dimensions, (dimension) => (dimension === Math.floor(at / each) ? slopeOf(at) : 0));
    const middle = interceptOf(at);
    const d = { MGRM: [middle + 1.5, middle, middle - 1.5], MGPCM: [middle + 1, 2 * middle] }[model] ?? middle;
    return {
      id: `i${at + 1}`,
      model,
      a: general ? [slopeOf(at + 3), ...own.map((slope) => 0.7 * slope)] : own,
      d,
      c: 0.2,
    };
  });
}

export const factorsOf = (items) =>
  Object.fromEntries(
    items[0].a.map((_, at) => [`F${at + 1}`, items.filter(({ a }) => a[at] !== 0).map(({ id }) => id)]),
  );

const nominal = listOf(6, (at) => ({
  model: "NRM",
  a: [0, -0.5 + at / 10, slopeOf(at), 0.4],
  d: [0, interceptOf(at), 0.5, -0.3],
}));
const ratings = listOf(6, (at) => ({ model: "PCM", a: 1, b: [-1, 0.3, 0.8].map((step) => step + interceptOf(at)) }));
const plain = listOf(8, (at) => ({ model: "2PL", a: slopeOf(at), b: interceptOf(at) }));
const guessed = clusteredItems("M3PL", 2, 6);
const partial = clusteredItems("MGPCM", 2, 4);
const graded = clusteredItems("MGRM", 3, 4);
const bifactor = clusteredItems("M2PL", 3, 5, { general: true });
const testlets = Object.fromEntries(Object.entries(factorsOf(bifactor)).slice(1));
const correlated = { correlation: 0.4 };

export const modelCases = {
  nominal: { rows: () => rowsUnder(nominal, 1000, "nominal"), options: { model: "NRM" } },
  rating_scale: { rows: () => rowsUnder(ratings, 600, "ratings", { sd: 1.2 }), options: { model: "RSM" } },
  equal: {
    rows: () => rowsUnder(plain, 800, "equal"),
    options: {
      equal: [
        { parameter: "a", items: ["i1", "i2", "i5"] },
        { parameter: "a", items: ["i3", "i4"] },
      ],
    },
  },
  guessing: {
    rows: () => rowsUnder(guessed, 1000, "guessed", correlated),
    options: { model: "3PL", guessing: 0.2, factors: factorsOf(guessed) },
  },
  partial_credit: {
    rows: () => rowsUnder(partial, 600, "partial", correlated),
    options: { model: "GPCM", factors: factorsOf(partial) },
  },
  three_graded: { rows: () => rowsUnder(graded, 500, "graded", correlated), options: { factors: factorsOf(graded) } },
  bifactor: {
    rows: () => rowsUnder(bifactor, 1500, "bifactor"),
    options: { factors: factorsOf(bifactor), correlated: false },
  },
  testlets: { rows: () => rowsUnder(bifactor, 800, "testlets"), options: { testlets } },
  explored: {
    rows: () => rowsUnder(clusteredItems("M2PL", 2, 5), 1000, "explored", correlated),
    options: { dimensions: 2 },
  },
};
