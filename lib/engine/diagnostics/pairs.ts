import { addAt } from "../calibration/algebra";
import { personCount, type ResponseData } from "../calibration/response-data";

/** Of two items, among the people who answered both. The covariance divides by `n`. */
export interface Pair {
  n: number;
  meanX: number;
  meanY: number;
  covariance: number;
  /** NaN if either never varies. */
  correlation: number;
}

function addProducts(sums: Float64Array, values: Float64Array, weight: number): void {
  const size = values.length;
  for (let i = 0; i < size; i++) {
    const x = weight * (values[i] ?? 0);
    if (x !== 0) for (let j = 0; j <= i; j++) sums[i * size + j] = (sums[i * size + j] ?? 0) + x * (values[j] ?? 0);
  }
}

/**
 * Relates every two of the items at these increasing places in the data, which then go by their order in that list.
 * `valueOf` stands in for an answer's category.
 */
export function relatePairs(
  data: ResponseData,
  places: readonly number[],
  valueOf: (person: number, item: number, category: number) => number = (_, __, category) => category,
): (i: number, j: number) => Pair {
  const size = places.length;
  const orderOf = new Int32Array(data.itemIds.length).fill(-1);
  places.forEach((place, order) => (orderOf[place] = order));
  const products = new Float64Array(size * size);
  // Those who answered everything need only a total for each item; the others, one for each pair.
  const complete = { n: 0, sums: new Float64Array(size), squares: new Float64Array(size) };
  const partial = { n: products.slice(), sums: products.slice(), squares: products.slice() };
  const items = new Int32Array(size);
  const values = new Float64Array(size);

  for (let person = 0; person < personCount(data); person++) {
    const weight = data.weights?.[person] ?? 1;
    let count = 0;
    for (let at = data.starts[person] ?? 0; at < (data.starts[person + 1] ?? 0); at++) {
      const item = orderOf[data.items[at] ?? 0] ?? -1;
      if (item < 0) continue;
      items[count] = item;
      values[count++] = valueOf(person, item, data.categories[at] ?? 0);
    }
    if (count === size) {
      complete.n += weight;
      addProducts(products, values, weight);
    }
    for (let one = 0; one < count; one++) {
      const i = items[one] ?? 0;
      const x = values[one] ?? 0;
      if (count === size) {
        addAt(complete.sums, i, weight * x);
        addAt(complete.squares, i, weight * x * x);
        continue;
      }
      for (let other = 0; other < count; other++) {
        const cell = i * size + (items[other] ?? 0);
        addAt(partial.n, cell, weight);
        addAt(partial.sums, cell, weight * x);
        addAt(partial.squares, cell, weight * x * x);
        if (other <= one) addAt(products, cell, weight * x * (values[other] ?? 0));
      }
    }
  }

  return (i, j) => {
    const n = complete.n + (partial.n[i * size + j] ?? 0);
    const average = (field: "sums" | "squares", own: number, other: number) =>
      ((complete[field][own] ?? 0) + (partial[field][own * size + other] ?? 0)) / n;
    const meanX = average("sums", i, j);
    const meanY = average("sums", j, i);
    const varianceX = average("squares", i, j) - meanX ** 2;
    const varianceY = average("squares", j, i) - meanY ** 2;
    const covariance = (products[Math.max(i, j) * size + Math.min(i, j)] ?? 0) / n - meanX * meanY;
    const correlation = Math.min(varianceX, varianceY) > 1e-12 ? covariance / Math.sqrt(varianceX * varianceY) : NaN;
    return { n, meanX, meanY, covariance, correlation };
  };
}
