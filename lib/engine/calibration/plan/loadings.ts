import { best, dot, sum } from "../../math";
import { seededRandom } from "../../random";
import { addAt } from "../algebra";
import { personCount, type ResponseData } from "../response-data";

const ROUNDS = 25;
const MOST_PEOPLE = 5000;

/** What is left of a vector beside some others of length 1, at right angles to each other. */
const beside = (vector: readonly number[], axes: readonly number[][]) =>
  axes.reduce((rest, axis) => rest.map((value, at) => value - dot(vector, axis) * (axis[at] ?? 0)), [...vector]);

const lengthOf = (vector: readonly number[]) => Math.sqrt(dot(vector, vector));

const unit = (vector: readonly number[], length = lengthOf(vector) || 1) => vector.map((value) => value / length);

/** The items' loadings on the leading principal components of the standardised answers, by the power method. */
function components(data: ResponseData, counts: readonly (readonly number[])[], dimensions: number): number[][] {
  const { starts, items, categories } = data;
  const stride = Math.ceil(personCount(data) / MOST_PEOPLE);
  const standard = counts.map((own) => {
    const mean = sum(own.map((count, k) => count * k)) / sum(own);
    const sd = Math.sqrt(sum(own.map((count, k) => count * (k - mean) ** 2)) / sum(own));
    return own.map((_, k) => (k - mean) / sd || 0);
  });
  const scoreAt = (at: number) => standard[items[at] ?? 0]?.[categories[at] ?? 0] ?? 0;
  function multiply(vector: readonly number[]): number[] {
    const product = new Float64Array(counts.length);
    for (let person = 0; person < personCount(data); person += stride) {
      const first = starts[person] ?? 0;
      const end = starts[person + 1] ?? 0;
      let total = 0;
      for (let at = first; at < end; at++) total += scoreAt(at) * (vector[items[at] ?? 0] ?? 0);
      for (let at = first; at < end; at++) addAt(product, items[at] ?? 0, total * scoreAt(at));
    }
    return [...product];
  }

  const random = seededRandom("loadings");
  const axes: number[][] = [];
  while (axes.length < dimensions) {
    let axis = counts.map(() => random() - 0.5);
    for (let round = 0; round < ROUNDS; round++) axis = unit(beside(multiply(axis), axes));
    axes.push(axis);
  }
  const spreads = axes.map((axis) => Math.sqrt(lengthOf(multiply(axis))));
  return counts.map((_, item) => axes.map((axis, at) => (axis[item] ?? 0) * (spreads[at] ?? 0)));
}

/**
 * Starting slopes for an exploratory model, by item. Any rotation fits as well, so the first dimension is put along
 * the strongest item, the second along what is left of the item least like it, and so on. Those items' lists stop short,
 * as their other slopes are 0.
 */
export function exploratorySlopes(
  data: ResponseData,
  counts: readonly (readonly number[])[],
  dimensions: number,
): number[][] {
  const loadings = components(data, counts, dimensions);
  const axes: number[][] = [];
  const markers: number[][] = [];
  while (axes.length < dimensions) {
    const marker = best(loadings, (own) => (markers.includes(own) ? -Infinity : lengthOf(beside(own, axes)))) ?? [];
    axes.push(unit(beside(marker, axes)));
    markers.push(marker);
  }
  const typical = sum(loadings.map(lengthOf)) / loadings.length || 1;
  return loadings.map((own) =>
    axes.slice(0, markers.indexOf(own) + 1 || dimensions).map((axis) => (1.2 * dot(own, axis)) / typical),
  );
}
