import { groupNames, personCount, type ResponseData } from "../response-data";
import { planBlocks, type LeafMap } from "./blocks";
import { repeatFinder, type Lists } from "./lists";

/** The answers as the kernel takes them. */
export interface Patterns {
  points: number;
  leaves: number;
  /** The leaves whose product each row is. The first rows are the leaves themselves. */
  rows: Lists;
  /** The rows whose product each distinct pattern's likelihood is. */
  patterns: Lists;
  weights: Float64Array;
}

/** A run of answers earns a row of its own once it has been seen this often, while the table is under 32 MB. */
const SIGHTINGS = 3;
const MOST_NUMBERS = 2 ** 22;

/**
 * Replaces each common run of answers to neighbouring items by one row, and merges equal patterns. A test of 50 items
 * then costs about 7 rows a person. `patternOf` gives each person's pattern.
 */
export function compilePatterns(
  data: ResponseData,
  map: LeafMap,
  points: number,
): Patterns & { patternOf: Uint32Array } {
  const { starts, items, categories } = data;
  const { firstLeaf, leaves } = map;
  const people = personCount(data);
  const groups = groupNames(data).length;
  const totalWeight = data.weights?.reduce((total, weight) => total + weight, 0) ?? people;
  const { blockOf, placeValue, firstCode, codes } = planBlocks(map, people, totalWeight, points);

  // Only an answer with no weight can lie beyond these.
  const sizes = Int32Array.from(map.counts, ({ length }) => length);
  const rowLeaves = Array.from({ length: leaves }, (_, leaf) => leaf);
  const rowStarts = [...rowLeaves, leaves];
  // A code's row, or minus the times that it has been seen.
  const rowOfCode = new Int32Array(codes);
  const lists = { starts: new Uint32Array(people + 1), entries: new Uint32Array(items.length + people) };
  const { entries } = lists;
  const weights = new Float64Array(people);
  const patternOf = new Uint32Array(people);
  const find = repeatFinder(lists);
  let count = 0;

  /** Given the leaves of a run at `from` up to `end`, returns where the list ends with the run's row in their place. */
  function shorten(code: number, from: number, end: number): number {
    let row = rowOfCode[code] ?? 0;
    if (row <= 0) {
      rowOfCode[code] = --row;
      if (row > -SIGHTINGS || (rowStarts.length - leaves) * points > MOST_NUMBERS) return end;
      row = rowOfCode[code] = rowStarts.push(rowLeaves.push(...entries.subarray(from, end))) - 2;
    }
    entries[from] = row;
    return from + 1;
  }

  function addPerson(person: number): void {
    const group = data.groups?.ofPerson[person] ?? 0;
    const first = lists.starts[count] ?? 0;
    let end = first;
    entries[end++] = group;
    for (let at = starts[person] ?? 0, last = starts[person + 1] ?? 0; at < last;) {
      const block = blockOf[items[at] ?? 0] ?? 0;
      const from = end;
      let code = firstCode[block] ?? 0;
      for (; at < last; at++) {
        const item = items[at] ?? 0;
        if (blockOf[item] !== block) break;
        const leaf = firstLeaf[item * groups + group] ?? -1;
        const category = categories[at] ?? 0;
        if (leaf < 0 || category >= (sizes[item] ?? 0)) continue;
        entries[end++] = leaf + category;
        code += (category + 1) * (placeValue[item] ?? 0);
      }
      if (end - from > 1) end = shorten(code, from, end);
    }
    lists.starts[count + 1] = end;
    const pattern = (patternOf[person] = find(count));
    if (pattern === count) count++;
    // Someone with no answers says nothing about anything.
    if (end - first > 1) weights[pattern] = (weights[pattern] ?? 0) + (data.weights?.[person] ?? 1);
  }
  for (let person = 0; person < people; person++) addPerson(person);

  return {
    points,
    leaves,
    rows: { starts: Uint32Array.from(rowStarts), entries: Uint32Array.from(rowLeaves) },
    patterns: { starts: lists.starts.subarray(0, count + 1), entries: entries.subarray(0, lists.starts[count]) },
    weights: weights.subarray(0, count),
    patternOf,
  };
}

/** The same with no runs replaced: each pattern lists its leaves. On endless points, no run earns a row. */
export const listPatterns = (data: ResponseData, map: LeafMap) => compilePatterns(data, map, Infinity);

/** A stretch of the patterns, in arrays of its own. */
export function slicePatterns<Source extends Pick<Patterns, "patterns" | "weights">>(
  source: Source,
  from: number,
  to: number,
): Source {
  const { patterns, weights } = source;
  const first = patterns.starts[from] ?? 0;
  const starts = patterns.starts.slice(from, to + 1).map((start) => start - first);
  const entries = patterns.entries.slice(first, patterns.starts[to]);
  return { ...source, patterns: { starts, entries }, weights: weights.slice(from, to) };
}
