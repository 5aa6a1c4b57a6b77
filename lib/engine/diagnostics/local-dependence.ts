import { categoryCounts, type ResponseData } from "../calibration/response-data";
import { expectedScore } from "../irt/item-model";
import { mean, sum } from "../math";
import { intervalHalfWidth } from "../normal";
import { answeredItems } from "./latent";
import { relatePairs } from "./pairs";
import type { Scale } from "./scale";

export interface Dependence {
  items: [string, string];
  q3: number;
  /** Less the mean of all pairs, which is below 0 even when the model holds. */
  adjusted: number;
  n: number;
  flagged: boolean;
}

/** Of a larger bank, those with the most answers are judged. */
const MOST_ITEMS = 1000;
const MOST_PAIRS = 5000;
const FEWEST_PEOPLE = 20;
/** Above the mean (Christensen, Makransky and Horton, 2017), and beyond what chance gives any pair one time in twenty. */
const LARGE = 0.2;
const LEVEL = 0.05;

/** Yen's (1984) Q3: the correlation of two items' residuals at these abilities, which are by dimension. The largest come first. */
export function localDependence(data: ResponseData, scale: Scale, theta: readonly Float64Array[]): Dependence[] {
  const answers = categoryCounts(data).map(sum);
  const items = answeredItems(data, scale)
    .sort((one, other) => (answers[other.item] ?? 0) - (answers[one.item] ?? 0))
    .slice(0, MOST_ITEMS)
    .sort((one, other) => one.item - other.item);
  const pairOf = relatePairs(
    data,
    items.map(({ item }) => item),
    (person, order, category) => {
      const own = items[order];
      const ability = theta.reduce(
        (total, values, axis) => total + (own?.slopes[axis] ?? 0) * (values[person] ?? 0),
        0,
      );
      return own ? category - expectedScore(own.model, ability) : 0;
    },
  );
  const pairs = items.flatMap((later, j) =>
    items.slice(0, j).flatMap((earlier, i) => {
      const { n, correlation: q3 } = pairOf(i, j);
      return n >= FEWEST_PEOPLE && Number.isFinite(q3) ? { earlier, later, q3, n } : [];
    }),
  );
  const usual = mean(pairs.map(({ q3 }) => q3));
  const convincing = intervalHalfWidth(1 - LEVEL / Math.max(1, pairs.length));
  return pairs
    .sort((one, other) => other.q3 - one.q3)
    .slice(0, MOST_PAIRS)
    .map(({ earlier, later, q3, n }) => ({
      items: [earlier.record.id, later.record.id],
      q3,
      adjusted: q3 - usual,
      n,
      flagged: q3 - usual > Math.max(LARGE, convincing / Math.sqrt(n)),
    }));
}
