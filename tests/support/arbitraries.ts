import fc from "fast-check";
import { itemRefs, topicRefs } from "./catalogs";

/** Evenly spread, where fc.double would crowd around zero. */
export const between = (low, high) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => low + ((high - low) * step) / 1000);

const a = between(0.3, 2.5);
const b = between(-3, 3);
const steps = fc.array(b, { minLength: 1, maxLength: 4 });
const constant = fc.constant;

export const anyParameters = fc.oneof(
  fc.record({ model: constant("1PL"), a: constant(1), b, c: constant(0), d: constant(1) }),
  fc.record({ model: constant("2PL"), a, b, c: constant(0), d: constant(1) }),
  fc.record({ model: constant("3PL"), a, b, c: between(0, 0.4), d: constant(1) }),
  fc.record({ model: constant("4PL"), a, b, c: between(0, 0.4), d: between(0.8, 1) }),
  fc.record({ model: constant("GRM"), a, b: steps.map((values) => [...new Set(values)].sort((x, y) => x - y)) }),
  fc.record({ model: constant("GPCM"), a, b: steps }),
  fc.record({ model: constant("PCM"), a: constant(1), b: steps }),
);

const index = fc.nat(1000);

/** A valid catalog of any shape: a forest of topics, some with both items and children, and items in one or two topics. */
export const anyCatalog = fc
  .record({
    topics: fc.array(fc.record({ parent: fc.option(index), ordered: fc.boolean() }), { minLength: 1, maxLength: 7 }),
    items: fc.array(
      fc.record({
        irt: fc.option(anyParameters, { nil: undefined, freq: 4 }),
        homes: fc.array(index, { minLength: 1, maxLength: 2 }),
        theory: fc.option(index),
        tags: fc.subarray(["x", "y", "z"]),
        content_type: fc.constantFrom("mcq", "text", undefined),
      }),
      { minLength: 1, maxLength: 25, size: "max" },
    ),
  })
  .map(({ topics, items }) => ({
    catalog_id: "random",
    display_name: "Random",
    items: items.map(({ irt, theory, tags, content_type }, at) => ({
      ...{ item_id: `i${at}`, display_name: `Item ${at}`, scorable: irt !== undefined, irt, tags, content_type },
      theory_item_refs: theory === null ? undefined : itemRefs(`i${theory % items.length}`),
    })),
    topics: topics.map(({ ordered }, at) => ({
      topic_id: `t${at}`,
      display_name: `Topic ${at}`,
      item_refs: itemRefs(
        ...items.flatMap(({ homes }, k) => (homes.some((home) => home % topics.length === at) ? `i${k}` : [])),
      ),
      child_topic_refs: topicRefs(
        ...topics.flatMap(({ parent }, k) => (k > 0 && parent !== null && parent % k === at ? `t${k}` : [])),
      ),
      child_topic_refs_specify_prerequisite_order: ordered,
    })),
  }));

/** What a learner does: which item (modulo their number), with what outcome, after how many hours. */
export const anyHistory = fc.array(
  fc.record({ item: index, outcome: fc.constantFrom(0, 0.5, 1, 1, "skip"), hours: fc.constantFrom(0, 0, 1, 30, 2000) }),
  { maxLength: 40, size: "max" },
);
