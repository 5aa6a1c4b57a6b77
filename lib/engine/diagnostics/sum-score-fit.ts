import { addAt, addScaled } from "../calibration/algebra";
import { forEachAnswer, groupNames, type ResponseData } from "../calibration/response-data";
import { sum } from "../math";
import type { Cell } from "./pool-cells";
import type { KnownItem } from "./posteriors";
import { weightsOf, type Scale } from "./scale";
import { totalsOf } from "./totals";

/** With one more item: the chance of each sum score at each point (Lord and Wingersky, 1984). */
function withItem(before: Float64Array, { probabilities }: KnownItem): Float64Array {
  const points = probabilities[0]?.length ?? 1;
  const after = new Float64Array(before.length + (probabilities.length - 1) * points);
  probabilities.forEach((row, k) => {
    for (let start = 0; start < before.length; start += points)
      for (let q = 0; q < points; q++) addAt(after, start + k * points + q, (before[start + q] ?? 0) * (row[q] ?? 0));
  });
  return after;
}

/** For each item, the same of all the others. Halving the list shares the work, which would otherwise be cubic. */
function* withoutEach(items: readonly KnownItem[], outside: Float64Array): Generator<[KnownItem, Float64Array]> {
  const [first] = items;
  if (first && items.length === 1) yield [first, outside];
  if (items.length <= 1) return;
  const left = items.slice(0, items.length >> 1);
  const right = items.slice(items.length >> 1);
  yield* withoutEach(left, right.reduce(withItem, outside));
  yield* withoutEach(right, left.reduce(withItem, outside));
}

/** With fewer people than this, pooling leaves nothing to test. */
const FEWEST = 50;

/**
 * For each item, its answers by sum score and category beside those expected (Orlando and Thissen, 2000; Kang and Chen,
 * 2008), among the people who answered every item.
 */
export function sumScoreTables(
  data: ResponseData,
  scale: Scale,
  items: readonly KnownItem[],
): Map<KnownItem, Cell[][]> {
  const tops = data.itemIds.map(() => 0);
  for (const { item, model } of items) tops[item] = model.categories - 1;
  const { score, answered } = totalsOf(data, tops);
  const sizes = new Float64Array(groupNames(data).length);
  answered.forEach((count, person) => {
    if (count === items.length) addAt(sizes, data.groups?.ofPerson[person] ?? 0, data.weights?.[person] ?? 1);
  });
  const tables = new Map<KnownItem, Cell[][]>();
  if (sum([...sizes]) < FEWEST) return tables;

  const scores = sum(tops) + 1;
  const observed = tops.map((top) => new Float64Array(top && scores * (top + 1)));
  forEachAnswer(data, (person, item, category, weight) => {
    const own = observed[item];
    if (own?.length && answered[person] === items.length)
      addAt(own, (score[person] ?? 0) * ((tops[item] ?? 0) + 1) + category, weight);
  });
  const population = weightsOf(scale).fill(0);
  groupNames(data).forEach((name, at) => addScaled(population, weightsOf(scale, name), sizes[at] ?? 0));

  for (const [own, others] of withoutEach(items, population)) {
    const { length } = own.probabilities;
    const rows = Array.from({ length: scores }, (_, total) => {
      const counts = [...(observed[own.item]?.subarray(total * length, (total + 1) * length) ?? [])];
      const joint = own.probabilities.map((row, k) =>
        row.reduce((all, p, q) => all + p * (others[(total - k) * row.length + q] ?? 0), 0),
      );
      const people = sum(counts);
      const chance = sum(joint) || 1;
      return counts.map((count, k) => ({ observed: count, expected: (people * (joint[k] ?? 0)) / chance }));
    });
    tables.set(own, rows);
  }
  return tables;
}
