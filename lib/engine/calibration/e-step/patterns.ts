import { groupNames, personCount, type ResponseData } from "../response-data";
import { planBlocks, type LeafMap } from "./blocks";

/** Lists of whole numbers, end to end: list i is at `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  starts: Uint32Array;
  entries: Uint32Array;
}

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

/** Finds the earlier pattern that equals the newest, by open addressing on an FNV-1a hash. */
function patternFinder({ starts, entries }: Lists): (newest: number) => number {
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * starts.length)));
  return (newest) => {
    const first = starts[newest] ?? 0;
    const length = (starts[newest + 1] ?? 0) - first;
    let hash = 0x811c9dc5 | 0;
    for (let at = 0; at < length; at++) hash = Math.imul(hash ^ (entries[first + at] ?? 0), 0x01000193);
    for (let slot = (hash ^ (hash >>> 15)) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const other = (slots[slot] ||= newest + 1) - 1;
      const start = starts[other] ?? 0;
      let same = (starts[other + 1] ?? 0) - start === length;
      for (let at = 0; same && at < length; at++) same = entries[start + at] === entries[first + at];
      if (same) return other;
    }
  };
}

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
  const [people, groups] = [personCount(data), groupNames(data).length];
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
  const [weights, patternOf, find] = [new Float64Array(people), new Uint32Array(people), patternFinder(lists)];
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

/** A stretch of the patterns, in arrays of its own. */
export function slicePatterns(
  { points, leaves, rows, patterns, weights }: Patterns,
  from: number,
  to: number,
): Patterns {
  const first = patterns.starts[from] ?? 0;
  const starts = patterns.starts.slice(from, to + 1).map((start) => start - first);
  const entries = patterns.entries.slice(first, patterns.starts[to]);
  return { points, leaves, rows, patterns: { starts, entries }, weights: weights.slice(from, to) };
}

/** For each of `count` numbers, the lists that hold it. */
export function invert({ starts, entries }: Lists, count: number): Lists {
  const inverse = { starts: new Uint32Array(count + 1), entries: new Uint32Array(entries.length) };
  for (let at = 0; at < entries.length; at++) {
    const after = (entries[at] ?? 0) + 1;
    inverse.starts[after] = (inverse.starts[after] ?? 0) + 1;
  }
  for (let at = 0; at < count; at++) inverse.starts[at + 1] = (inverse.starts[at + 1] ?? 0) + (inverse.starts[at] ?? 0);
  const next = inverse.starts.slice();
  for (let list = 0; list + 1 < starts.length; list++) {
    for (let at = starts[list] ?? 0; at < (starts[list + 1] ?? 0); at++) {
      const entry = entries[at] ?? 0;
      inverse.entries[next[entry] ?? 0] = list;
      next[entry] = (next[entry] ?? 0) + 1;
    }
  }
  return inverse;
}
