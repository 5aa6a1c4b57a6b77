import { expect, test } from "vitest";
import { markAgain } from "@/lib/services/responses/mark-again";

const courseWith = (content) => ({ catalog: {}, items: new Map([["q", { content: { prompt: "So?", ...content } }]]) });
const again = (response, before, after) => markAgain("q", { entered: response }, courseWith(before), courseWith(after));

test("an order is marked by the texts that the learner placed", () => {
  const [wrong, right] = [
    ["x", "z", "y"],
    ["x", "y", "z"],
  ].map((key) => ({ type: "ordering", key }));
  expect(again(["1", "2", "3"], wrong, right)).toMatchObject({ mark: 1 / 3, isSameQuestion: true });
  expect(again(["1", "3", "2"], wrong, right).mark).toBe(1);
  expect(again(["1", "2", "3"], right, { ...right, key: ["x", "Y", "z"] })).toMatchObject({
    mark: 1,
    isSameQuestion: false,
  });
});

test("matches are marked by the texts of their rows", () => {
  const matching = (...pairs) => ({ type: "matching", pairs: pairs.map(([text, match]) => ({ text, match })) });
  expect(again(["1", "2"], matching("a2", "b1"), matching("a1", "b2"))).toMatchObject({
    mark: 0,
    isSameQuestion: true,
  });
  expect(again(["1", "2", ""], matching("a1", "b2", "c3"), matching("c3", "a1", "b2")).mark).toBe(2 / 3);
  expect(again(["1", "2"], matching("a1", "b2"), matching("a1", "b2", "c3"))).toBeUndefined();
});

test("a choice follows its text to another id, in a blank too", () => {
  const list = (key, ...texts) => ({
    type: "drop_down",
    key,
    options: texts.map((text, at) => ({ id: "ab"[at], text })),
  });
  const [before, after] = [list("b", "solid", "gas"), list("a", "gas", "solid")];
  expect(again(["b"], before, after).mark).toBe(1);
  const cloze = (blank) => ({ type: "cloze", blanks: [blank, { type: "short_text", key: ["b"] }] });
  expect(again(["b", "b"], cloze(before), cloze(after)).mark).toBe(1);
});
