import { mean } from "../../math";
import { addAt } from "../algebra";
import { MOST_CATEGORIES, personCount, type ResponseData } from "../response-data";

const ROUNDS = 8;
const MOST_PEOPLE = 5000;

/**
 * For an item and a category, the mean standardised ability of those who gave it, whatever the order of the categories.
 * People and categories are placed by each other in turn, starting from the categories' numbers (reciprocal averaging;
 * Guttman, 1941).
 */
export function categoryMeans(data: ResponseData): (item: number, category: number) => number {
  const { starts, items, categories } = data;
  const stride = Math.ceil(personCount(data) / MOST_PEOPLE);
  const people = Array.from({ length: Math.ceil(personCount(data) / stride) }, (_, at) => at * stride);
  const cellsOf = people.map((person) => {
    const first = starts[person] ?? 0;
    const own = categories.subarray(first, starts[person + 1]);
    return Array.from(own, (category, at) => (items[first + at] ?? 0) * MOST_CATEGORIES + category);
  });
  const meanOver = (cells: number[], values: Float64Array) =>
    cells.reduce((total, cell) => total + (values[cell] ?? 0), 0) / (cells.length || 1);

  let means = new Float64Array(data.itemIds.length * MOST_CATEGORIES).map((_, cell) => cell % MOST_CATEGORIES);
  for (let round = 0; round < ROUNDS; round++) {
    const scores = cellsOf.map((cells) => meanOver(cells, means));
    const centre = mean(scores);
    const sd = Math.sqrt(mean(scores.map((score) => (score - centre) ** 2))) || 1;
    const totals = new Float64Array(means.length);
    // Two people of average ability in each keep a rare category from running off.
    const counts = new Float64Array(means.length).fill(2);
    cellsOf.forEach((cells, at) => {
      for (const cell of cells) {
        addAt(totals, cell, ((scores[at] ?? 0) - centre) / sd);
        addAt(counts, cell, 1);
      }
    });
    means = totals.map((total, cell) => total / (counts[cell] ?? 1));
  }
  return (item, category) => means[item * MOST_CATEGORIES + category] ?? 0;
}
