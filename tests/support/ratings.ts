import { assessmentCenterDesign } from "@/lib/catalog/tests/presets";
import { generateBank } from "@/lib/engine/simulation/generate-bank";
import { itemRefs } from "./catalogs";

export const LABELS = ["Never", "Rarely", "Sometimes", "Often", "Always"];

/** Simulated graded items R1, R2, ... with options o0 to o4, and a test "cat" on them. */
export function ratingCatalog(catalog_id, test = {}) {
  const items = generateBank(30, "GRM", "ratings", LABELS.length).map(({ parameters }, at) => ({
    item_id: `R${at + 1}`,
    display_name: `Rating ${at + 1}`,
    scorable: true,
    irt: { ...parameters, a: 2 * parameters.a },
    content: {
      type: "rating",
      prompt: `In the past week\n\nStatement R${at + 1}`,
      options: LABELS.map((text, category) => ({ id: `o${category}`, text })),
    },
  }));
  return {
    catalog_id,
    display_name: `Bank ${catalog_id}`,
    items,
    topics: [{ topic_id: "all", display_name: "All", item_refs: itemRefs(...items.map(({ item_id }) => item_id)) }],
    tests: [{ test_id: "cat", display_name: `Form ${catalog_id}`, design: assessmentCenterDesign, ...test }],
  };
}

/** One person's category on each of those items. */
export const categoryOn = (itemId) => [3, 2, 4, 3, 1][Number(itemId.slice(1)) % 5];

/** The graded model's posterior mean and deviation on 81 points from -4 to 4, by plain sums and with none of Ogive's code. */
export function plainEap(catalog, categories) {
  const grid = Array.from({ length: 81 }, (_, at) => at / 10 - 4);
  const weights = grid.map((theta) =>
    Object.entries(categories).reduce(
      (weight, [id, category]) => {
        const { a, b } = catalog.items.find(({ item_id }) => item_id === id).irt;
        const atLeast = [1, ...b.map((threshold) => 1 / (1 + Math.exp(a * (threshold - theta)))), 0];
        return weight * (atLeast[category] - atLeast[category + 1]);
      },
      Math.exp(-0.5 * theta ** 2),
    ),
  );
  const meanOf = (f) =>
    grid.reduce((sum, theta, at) => sum + f(theta) * weights[at], 0) / weights.reduce((a, b) => a + b);
  const theta = meanOf((value) => value);
  return { theta, se: Math.sqrt(meanOf((value) => (value - theta) ** 2)) };
}
