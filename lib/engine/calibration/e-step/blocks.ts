import { sum } from "../../math";

/** Where the data's answers go. A leaf is one category of one item, or one group's distribution of ability. */
export interface LeafMap {
  /** The groups are the first leaves, in the data's order. */
  leaves: number;
  /** By item and then group: the leaf of category 0, or -1 to pass the answer over. */
  firstLeaf: Int32Array;
  /** By item: the weight of its answers in each category. */
  counts: readonly (readonly number[])[];
}

/** Runs of neighbouring items. A person's answers within one make a code, in which each item is a digit. */
export interface Blocks {
  blockOf: Int32Array;
  placeValue: Int32Array;
  /** By block: the first of its codes, among those of all blocks. */
  firstCode: number[];
  codes: number;
}

/** Found by timing: about as many common patterns a block as keep a test's rows within the processor's cache. */
const PATTERNS_AT_49_POINTS = 128;
const PEOPLE_A_PATTERN = 20;
const MOST_CODES = 2 ** 22;

/** How many outcomes an item has in effect, no answer being one: the exponential of their entropy. */
function perplexity(counts: readonly number[], total: number): number {
  const shares = [...counts, total - sum(counts)].map((count) => count / total).filter((share) => share > 1e-12);
  return Math.exp(-sum(shares.map((share) => share * Math.log(share))));
}

export function planBlocks({ firstLeaf, counts }: LeafMap, people: number, weight: number, points: number): Blocks {
  const groups = firstLeaf.length / counts.length;
  const mostPatterns = Math.min(people / PEOPLE_A_PATTERN, PATTERNS_AT_49_POINTS * Math.sqrt(49 / points));
  const mostCodes = Math.min(2 ** 16, (8 * MOST_CODES) / counts.length);
  const blocks: Blocks = {
    blockOf: new Int32Array(counts.length),
    placeValue: new Int32Array(counts.length),
    firstCode: [],
    codes: 0,
  };
  let patterns = Infinity;
  let codes = 0;
  counts.forEach((own, item) => {
    const leaves = firstLeaf.subarray(item * groups, (item + 1) * groups);
    // A code does not say the group, so an item whose leaves depend on it stands alone.
    const outcomes = leaves.some((leaf) => leaf !== leaves[0]) ? Infinity : perplexity(own, weight);
    if (patterns * outcomes > mostPatterns || codes * (own.length + 1) > mostCodes) {
      blocks.firstCode.push((blocks.codes += codes));
      patterns = 1;
      codes = 1;
    }
    blocks.blockOf[item] = blocks.firstCode.length - 1;
    blocks.placeValue[item] = codes;
    patterns *= outcomes;
    codes *= own.length + 1;
  });
  blocks.codes += codes;
  return blocks;
}
