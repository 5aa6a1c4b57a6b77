import fc from "fast-check";
import { expect, test } from "vitest";
import { compileCourse } from "@/lib/catalog/course";
import { assemble } from "@/lib/catalog/parts/assemble";
import { addItem, deleteItems, placeItems, stepItem } from "@/lib/catalog/parts/edit-items";
import { addTopic, deleteTopic, placeAfterStep, placeTopic } from "@/lib/catalog/parts/edit-topics";
import { layoutOf } from "@/lib/catalog/parts/layout";
import { mergePart } from "@/lib/catalog/parts/merge";
import { asType, withContent } from "@/lib/catalog/parts/new-content";
import { partsOf, withEdits } from "@/lib/catalog/parts/parts";
import { draftProblems } from "@/lib/catalog/parts/problems";
import { validateCatalog } from "@/lib/catalog/validate";
import { anyCatalog } from "../support/arbitraries";
import { chainCatalog, example, itemRefs, topicRefs } from "../support/catalogs";
import { questionCatalog } from "../support/questions";

const merge = (base, mine, theirs) => mergePart(base, { part: mine, by: "me" }, { part: theirs, by: "them" });
const byId = (topics) => Object.fromEntries(topics.map((topic) => [topic.topic_id, topic]));

test("a draft with no edits is its catalog, down to fields that Ogive does not read and the teaching order", () => {
  const catalogs = fc.oneof(anyCatalog, fc.constantFrom(example("study-habits"), questionCatalog("all")));
  fc.assert(
    fc.property(catalogs, (plain) => {
      const catalog = { ...plain, owner: { unit: 7 }, items: plain.items.map((item) => ({ ...item, note: "kept" })) };
      const again = assemble(partsOf(catalog), partsOf(catalog));
      expect({ ...again, topics: byId(again.topics) }).toEqual({ ...catalog, topics: byId(catalog.topics) });
      expect([...compileCourse(validateCatalog(again).value).outline.keys()]).toEqual([
        ...compileCourse(validateCatalog(catalog).value).outline.keys(),
      ]);
    }),
  );
});

const anyMoves = fc.array(fc.tuple(fc.nat(7), fc.nat(99), fc.nat(99)), { maxLength: 8 });

function edit(parts, moves, author) {
  return moves.reduce((current, [kind, first, second], at) => {
    const layout = layoutOf(current);
    const [topics, items] = [[...layout.outline.keys()], [...layout.homes.keys()]];
    const [topic, other, item] = [
      topics[first % topics.length],
      topics[second % topics.length],
      items[second % items.length],
    ];
    if (!topic || !item) return current;
    const edits = [
      () => addTopic(layout, `${author}${at}`, "New", topic),
      () => placeTopic(layout, topic, { parentId: other }),
      () =>
        placeTopic(
          layout,
          topic,
          placeAfterStep(layout, topic, ["up", "down", "in", "out"][second % 4]) ?? { parentId: "" },
        ),
      () => deleteTopic(layout, topic),
      () => addItem(layout, { item_id: `${author}${at}`, display_name: "", scorable: true }, topic, item),
      () => placeItems(layout, [item], [topic]),
      () => stepItem(layout, item, topic, 1),
      () => deleteItems([item]),
    ][kind]();
    return withEdits(current, edits);
  }, parts);
}

test("whatever two authors move at once, no topic is lost, and the draft is valid unless it says what it lacks", () => {
  fc.assert(
    fc.property(anyCatalog, anyMoves, anyMoves, (catalog, myMoves, theirMoves) => {
      const base = partsOf(catalog);
      const [mine, theirs] = [edit(base, myMoves, "a"), edit(base, theirMoves, "b")];
      const keys = new Set([...base.keys(), ...mine.keys(), ...theirs.keys()]);
      const merged = withEdits(
        base,
        [...keys].map((key) => [key, merge(base.get(key), mine.get(key), theirs.get(key)).part]),
      );
      const document = assemble(merged, base);
      expect(document.topics.length + 1).toBe([...merged.keys()].filter((key) => key.startsWith("topic:")).length);
      expect(validateCatalog(document).ok).toBe(draftProblems(merged, base, layoutOf(merged)).size === 0);
    }),
    { numRuns: 300 },
  );
});

test("edits of different fields, and additions to one list, both stand", () => {
  const base = { display_name: "Old", tags: ["a", "b"], item_refs: itemRefs("x", "y") };
  const mine = { display_name: "Mine", tags: ["b", "c"], item_refs: itemRefs("x", "y", "m") };
  const theirs = { ...base, irt: { b: 1 }, tags: ["a", "b", "d"], item_refs: itemRefs("y", "x") };
  expect(merge(base, mine, theirs)).toEqual({
    part: { display_name: "Mine", irt: { b: 1 }, tags: ["b", "d", "c"], item_refs: itemRefs("y", "x", "m") },
    clashes: [],
  });
});

test("an edit that loses is kept; an edit outlives a deletion, but a calibration does not", () => {
  const [base, mine] = [{ display_name: "Old" }, { display_name: "Mine" }];
  expect(merge(base, mine, { display_name: "Theirs" })).toEqual({
    part: mine,
    clashes: [{ field: "display_name", value: "Theirs", by: "them" }],
  });
  expect(merge(base, mine, undefined)).toEqual({ part: mine, clashes: [{ field: "", by: "them" }] });
  expect(merge(base, undefined, mine)).toEqual({ part: mine, clashes: [{ field: "", by: "me" }] });
  expect(merge(base, undefined, { ...base, irt: { b: 1 } })).toEqual({ clashes: [] });
});

test("a topic waits for the earlier topics that it or its parent names, and may name no other", () => {
  const catalog = chainCatalog("c", { ordered: false });
  catalog.topics[3].prerequisite_topic_refs = topicRefs("t1");
  catalog.topics[3].child_topic_refs = topicRefs("t4");
  catalog.topics.push({ topic_id: "t4", display_name: "Four" });
  const { outline } = compileCourse(validateCatalog(catalog).value);
  const first = [{ start: 1, end: 2 }];
  expect([...outline.values()].map(({ prerequisites }) => prerequisites)).toEqual([[], [], [], first, first]);

  catalog.topics[1].prerequisite_topic_refs = topicRefs("t2", "all", "t1", "nowhere");
  expect(validateCatalog(catalog).problems.map(({ path }) => path)).toEqual(
    [0, 1, 2, 3].map((at) => `topics[1].prerequisite_topic_refs[${at}]`),
  );
});

test("a change of type keeps the options and their key, and a name follows its prompt until it is changed", () => {
  const [single] = questionCatalog("c", ["single_choice"]).items;
  expect(asType(single, "multiple_choice").content).toEqual({
    ...single.content,
    type: "multiple_choice",
    key: ["whale"],
  });
  expect(asType(single, "theory")).toMatchObject({ scorable: false, content: { prompt: single.content.prompt } });
  const asking = (item, prompt) => withContent(item, { ...item.content, prompt });
  const named = asking({ ...single, display_name: "" }, "What is **$x$** in ![a graph](/g.png)?");
  expect(named.display_name).toBe("What is x in a graph?");
  expect(asking(named, "Other").display_name).toBe("Other");
  expect(asking(named, "Is $\\frac{x+1}{2} \\times 3$ worth \\$5?").display_name).toBe("Is (x+1)/2 × 3 worth $5?");
  expect(asking(single, "Other").display_name).toBe("single_choice");
});
