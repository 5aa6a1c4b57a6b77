import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyFilter } from "@/lib/catalog/apply-filter";
import { holdsItem, retiredPlacements } from "@/lib/catalog/course";
import { validateCatalog } from "@/lib/catalog/validate";
import { anyCatalog } from "../support/arbitraries";
import { chainCatalog, example, itemRefs, topicRefs } from "../support/catalogs";
import { courseFrom } from "../support/learner";

function problemsAfter(change) {
  const catalog = chainCatalog("c", { topics: 2, questions: 2 });
  change(catalog);
  return (validateCatalog(catalog).problems ?? []).map(({ path, message }) => `${path}: ${message}`);
}

const choice = { type: "single_choice", prompt: "?", options: ["a", "b"].map((id) => ({ id, text: id })) };

describe("validation", () => {
  test.each(["fractions-to-algebra", "starter-catalog", "study-habits"])("accepts the example %s", (name) => {
    expect(validateCatalog(example(name)).problems).toBeUndefined();
  });

  test.each([
    ["a duplicate item id", (c) => c.items.push(c.items[1]), 'items[6].item_id: "t1-q1" is already the id of items[1]'],
    [
      "a duplicate topic id",
      (c) => c.topics.push(c.topics[1]),
      'topics[3].topic_id: "t1" is already the id of topics[1]',
    ],
    [
      "a malformed id",
      (c) => (c.catalog_id = "a b"),
      'catalog_id: "a b" must be 1 to 36 letters, digits, hyphens or underscores',
    ],
    ["an id with a line break", (c) => (c.catalog_id = "a\n"), /^catalog_id: /],
    ["a long tag", (c) => (c.items[1].tags = ["x".repeat(37)]), /^items\[1\]\.tags\[0\]: /],
    [
      "a dangling item",
      (c) => c.topics[1].item_refs.push({ item_id: "no" }),
      'topics[1].item_refs[3].item_id: no item has the id "no"',
    ],
    [
      "dangling theory",
      (c) => (c.items[1].theory_item_refs = itemRefs("no")),
      'items[1].theory_item_refs[0].item_id: no item has the id "no"',
    ],
    [
      "a dangling topic",
      (c) => (c.topics[1].child_topic_refs = topicRefs("no")),
      'topics[1].child_topic_refs[0].topic_id: no topic has the id "no"',
    ],
    [
      "a cycle",
      (c) => (c.topics[1].child_topic_refs = topicRefs("all")),
      /child_topic_refs\[0\]\.topic_id: the topics form a cycle: "t1" > "all" > "t1"/,
    ],
    [
      "a topic inside itself",
      (c) => c.topics.push({ topic_id: "me", display_name: "", child_topic_refs: topicRefs("me") }),
      /cycle: "me" > "me"/,
    ],
    [
      "two parents",
      (c) => (c.topics[1].child_topic_refs = topicRefs("t2")),
      /^topics\[1\]\.child_topic_refs\[0\]\.topic_id: "t2" is already a child of "all"/,
    ],
    ["an item in no topic", (c) => c.topics[2].item_refs.pop(), /^items\[5\]: "t2-q2" is in no topic/],
    ["a missing field", (c) => delete c.items[0].scorable, "items[0].scorable: is required"],
    ["a difficulty above 1", (c) => (c.items[1].difficulty = 2), "items[1].difficulty: must be at most 1"],
    [
      "a parameter given as text",
      (c) => (c.items[1].irt = { model: "2PL", a: "1.2", b: 0 }),
      "items[1].irt.a: must be a number",
    ],
    [
      "an unknown model",
      (c) => (c.items[1].irt = { model: "5PL" }),
      "items[1].irt.model: must be one of: 1PL, 2PL, 3PL, 4PL, GRM, GPCM, PCM, RSM, NRM, M2PL, MGRM, M3PL, MGPCM",
    ],
    [
      "guessing in a 2PL",
      (c) => (c.items[1].irt = { model: "2PL", a: 1, b: 0, c: 0.2 }),
      "items[1].irt.c: must be 0 or left out in a 2PL item",
    ],
    [
      "thresholds out of order",
      (c) => (c.items[1].irt = { model: "GRM", a: 1, b: [1, 0] }),
      /^items\[1\]\.irt\.b: must increase/,
    ],
    [
      "a key that is no option",
      (c) => (c.items[1].content = { ...choice, key: "c" }),
      'items[1].content.key: "c" is not the id of an option (a, b)',
    ],
    ["a misspelt content field", (c) => (c.items[1].content.hint = "x"), 'items[1].content: has no field named "hint"'],
    [
      "a key in the wrong format",
      (c) => Object.assign(c.items[1].content, { key: "2/4", format: "lowest_terms" }),
      /content\.key: must itself be/,
    ],
    ["a scorable card", (c) => (c.items[0].scorable = true), "items[0].scorable: must be false for a theory card"],
    ["a NUL in a name", (c) => (c.display_name = "a\0b"), "display_name: contains a character that is not text"],
  ])("names %s and its place", (_, change, expected) => {
    expect(problemsAfter(change)).toEqual([typeof expected === "string" ? expected : expect.stringMatching(expected)]);
  });

  test("lists faults of shape and of reference together", () => {
    const problems = problemsAfter((catalog) => {
      catalog.items[1].difficulty = "hard";
      catalog.items.push(catalog.items[2], 7);
      catalog.topics[2].child_topic_refs = topicRefs("all");
    });
    expect(problems).toHaveLength(4);
  });

  test("takes null for a field that is left out", () => {
    expect(problemsAfter((c) => Object.assign(c.items[1], { difficulty: null, tags: null, content: null }))).toEqual(
      [],
    );
  });

  test("ends in a result for any JSON at any place", () => {
    const places = [
      [],
      ["items"],
      ["items", 1],
      ["items", 1, "content"],
      ["items", 1, "content", "key"],
      ["items", 1, "irt"],
      ["topics", 0, "child_topic_refs"],
      ["topics", 1, "item_refs", 0],
    ];
    fc.assert(
      fc.property(fc.constantFrom(...places), fc.jsonValue(), (place, value) => {
        const holder = { catalog: chainCatalog("c") };
        const path = ["catalog", ...place];
        path.slice(0, -1).reduce((part, key) => part[key], holder)[path.at(-1)] = value;
        const result = validateCatalog(holder.catalog);
        expect(result.ok || result.problems.length > 0).toBe(true);
      }),
      { numRuns: 400 },
    );
  });

  test("copes with topics nested 20,000 deep", () => {
    const topics = Array.from({ length: 20_000 }, (_, at) => ({
      topic_id: `t${at}`,
      display_name: "",
      child_topic_refs: topicRefs(`t${at + 1}`),
    }));
    const last = { topic_id: "t20000", display_name: "", item_refs: itemRefs("i") };
    const course = courseFrom({
      catalog_id: "c",
      display_name: "",
      items: [{ item_id: "i", display_name: "", scorable: true }],
      topics: [...topics, last],
    });
    expect(holdsItem(course, "t0", "i")).toBe(true);
  });
});

test("the prerequisite flag works under both of the specification's spellings", () => {
  const catalog = chainCatalog("c", { ordered: false });
  expect(courseFrom(catalog).bank.topics.get("t3").prerequisites).toEqual([]);
  catalog.topics[0] = {
    ...catalog.topics[0],
    child_topic_refs_specify_prerequisite_order: undefined,
    topic_refs_specify_prerequisite_order: true,
  };
  expect(courseFrom(catalog).bank.topics.get("t3").prerequisites).toEqual([{ start: 1, end: 3 }]);
});

test("the eight filter conditions select what the specification's words do", () => {
  const some = (...values) => fc.subarray(values, { minLength: 1 });
  const [topics, tags, types, ids] = [
    some("t0", "t1", "t2", "t5"),
    some("x", "y", "z"),
    some("mcq", "text"),
    some("i0", "i1", "i2", "i3", "i9"),
  ];
  const anyFilter = fc.record(
    {
      ...{ include_topic_ids: topics, include_tags: tags, include_content_types: types, include_item_ids: ids },
      ...{ exclude_topic_ids: topics, exclude_tags: tags, exclude_content_types: types, exclude_item_ids: ids },
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(anyCatalog, anyFilter, (catalog, filter) => {
      function belongs(item, topicId) {
        const topic = catalog.topics.find(({ topic_id }) => topic_id === topicId);
        return (
          topic?.item_refs.some((ref) => ref.item_id === item.item_id) ||
          topic?.child_topic_refs.some((ref) => belongs(item, ref.topic_id))
        );
      }
      const matchers = {
        topic_ids: belongs,
        tags: (item, tag) => item.tags.includes(tag),
        content_types: (item, type) => item.content_type === type,
        item_ids: (item, id) => item.item_id === id,
      };
      const expected = catalog.items.filter((item) =>
        Object.entries(filter).every(
          ([name, values]) =>
            values.some((value) => matchers[name.slice(8)](item, value)) === name.startsWith("include"),
        ),
      );
      const course = courseFrom(catalog);
      expect([...applyFilter(course, course.bank, filter).items.keys()].sort()).toEqual(
        expected.map(({ item_id }) => item_id).sort(),
      );
    }),
    { numRuns: 500 },
  );
});

test("a new version retires the places that an item has left, and no others", () => {
  const [before, after] = [
    chainCatalog("c", { topics: 2, questions: 2 }),
    chainCatalog("c", { topics: 2, questions: 1 }),
  ];
  after.topics[1].item_refs.push(after.topics[2].item_refs.pop());
  const retired = retiredPlacements(courseFrom(before), courseFrom(after)).map(
    ({ itemId, topicId }) => `${itemId} ${topicId}`,
  );
  expect(retired.sort()).toEqual(["t1-q2 all", "t1-q2 t1", "t2-q1 t2", "t2-q2 all", "t2-q2 t2"]);
});
