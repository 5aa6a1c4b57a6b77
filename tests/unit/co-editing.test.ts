import { expect, test } from "vitest";
import { withValueAt } from "@/lib/catalog/parts/field-paths";
import { mergePart, openClashes } from "@/lib/catalog/parts/merge";
import { asType } from "@/lib/catalog/parts/new-content";

const options = [
  { id: "a", text: "x" },
  { id: "b", text: "y" },
  { id: "c", text: "z" },
];
const content = { type: "multiple_choice", prompt: "So?", options, key: ["a", "b"], hints: ["One", "Two"] };
const base = { item_id: "q", display_name: "Mine", scorable: true, content };
const changed = (...edits) => edits.reduce((part, [path, value]) => withValueAt(part, `content.${path}`, value), base);
const merge = (mine, theirs) =>
  mergePart(base, { part: changed(mine), by: "me" }, { part: changed(theirs), by: "them" });

test.each([
  [
    ["prompt", "Well?"],
    ["explanation", "Because"],
  ],
  [
    ["options.a.text", "w"],
    ["options.a.feedback", "Yes"],
  ],
  [
    ["hints.0", "First"],
    ["hints.1", "Second"],
  ],
  [
    ["hints.0", "First"],
    ["hints", ["One", "Two", "Three"]],
  ],
  [
    ["feedback.right", "Good"],
    ["feedback.wrong", "Again"],
  ],
  [
    ["options.c.text", "w"],
    ["options", [...options, { id: "d", text: "v" }]],
  ],
])("edits of %j and %j are both kept", (mine, theirs) => {
  expect(merge(mine, theirs)).toEqual({ part: changed(theirs, mine), clashes: [] });
});

test("an option that is written in outlives its removal, and two keys are not mixed", () => {
  expect(merge(["options", options.slice(0, 2)], ["options.c.text", "w"]).part).toEqual(
    changed(["options.c.text", "w"]),
  );
  expect(merge(["key", ["c", "b"]], ["key", ["a", "b", "c"]]).clashes).toEqual([
    { field: "content.key", value: ["a", "b", "c"], by: "them" },
  ]);
});

test("a newer loss does not replace an older one", () => {
  const clashes = ["Older", "Newer", "So?"].map((value) => ({ field: "content.prompt", value, by: "them" }));
  expect(openClashes(base, clashes)).toEqual(clashes.slice(0, 2));
});

test.each(["numeric", "single_choice", "theory", "flashcard"])(
  "a question that is made %s and changed back has what it had",
  (type) => {
    const other = withValueAt(asType(base, type), "content.prompt", "Reworded?");
    expect(asType(other, "multiple_choice", content).content).toEqual({ ...content, prompt: "Reworded?" });
  },
);

test("an option that was edited under the other type stays edited", () => {
  const other = withValueAt(asType(base, "single_choice"), "content.options.c.text", "w");
  expect(asType(other, "multiple_choice", content).content).toEqual(changed(["options.c.text", "w"]).content);
});
