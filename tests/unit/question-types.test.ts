import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { contentSchema, questionType } from "@/lib/catalog/questions";
import { renderCloze, renderMarkdown } from "@/lib/formats/markdown";
import { feedbackOn, markShown, viewOf } from "@/lib/services/questions/present";
import { check } from "@/lib/validation";
import { questions } from "../support/questions";

const question = (type, change = {}) => contentSchema.parse({ type, ...questions[type], ...change });
const marking = (content, response) => questionType(content).mark(content, response);
const score = (content, response) => {
  const marked = marking(content, response);
  return "invalid" in marked ? "retry" : marked.score;
};
const shown = (content, seed = "seed") => ({ title: "Name", content, seed });

test.each([
  ["true_false", ["true"], 1],
  ["true_false", ["false"], 0],
  ["true_false", ["true", "false"], "retry"],
  ["drop_down", ["iron"], 1],
  ["drop_down", [""], "retry"],
  ["matching", ["1", "2"], 1],
  ["matching", ["1", "3"], 0.5],
  ["matching", ["", "2"], 0.5],
  ["matching", ["1"], "retry"],
  ["ordering", ["1", "2", "3", "4"], 1],
  ["ordering", ["1", "2", "4", "3"], 0.5],
  ["ordering", ["1", "1", "1", "1"], "retry"],
  ["cloze", ["100,0", " STEAM", "gas"], 1],
  ["cloze", ["100", "ice", ""], 0.5],
  ["cloze", ["", "steam", "solid"], 0.25],
  ["cloze", ["hot", "steam", "gas"], "retry"],
  ["cloze", ["", "", ""], "retry"],
  ["slider", "90", 1],
  ["slider", "80", 0],
  ["slider", "900", "retry"],
  ["flashcard", ["partly"], 0.5],
  ["open_text", "Scattering", null],
  ["open_text", " ", "retry"],
])("%s: %j gives %s", (type, response, expected) => {
  expect(score(question(type), response)).toBe(expected);
});

test.each([
  ["multiple_choice", ["two"]],
  ["matching", ["1", "3"]],
  ["ordering", ["1", "2", "4", "3"]],
  ["cloze", ["100", "ice", "gas"]],
])("%s earns nothing for a part when it is all or nothing", (type, response) => {
  expect(score(question(type), response)).toBeGreaterThan(0);
  expect(score(question(type, { all_or_nothing: true }), response)).toBe(0);
});

test("a word that an ordering has twice fits either of its places", () => {
  expect(score(question("ordering", { key: ["to", "be", "to"] }), ["3", "2", "1"])).toBe(1);
});

test.each([
  [{ key: ["0.5"] }, "1/2", 1],
  [{ key: ["0.5"] }, "0,50", 1],
  [{ key: ["0.5"], exact: true }, "1/2", 0],
  [{ key: ["New York"], exact: true }, "newyork", 0],
  [{ key: ["007"] }, "7", 0],
  [{ key: ["photo*sis"], wildcards: true }, "Photosynthesis", 1],
  [{ key: ["a*b"] }, "axb", 0],
  [{ key: ["Lima"], other_answers: [{ key: "Cusco", credit: 0.25 }] }, "cusco", 0.25],
])("short text with %j: %j gives %s", (change, typed, expected) => {
  expect(score(question("short_text", change), typed)).toBe(expected);
});

test.each([
  ["slider", { key: 95 }, "key"],
  ["slider", { min: 100 }, "max"],
  ["matching", { pairs: [{ text: "a", match: "b" }], distractors: [] }, "pairs"],
  ["cloze", { blanks: [{ ...questions.cloze.blanks[2], key: "liquid" }] }, "blanks[0].key"],
])("a %s that nobody could answer is refused: %j", (type, change, path) => {
  const { problems } = check(contentSchema, { type, ...questions[type], ...change });
  expect(problems.map((problem) => problem.path)).toContain(path);
});

describe("as shown to a learner", () => {
  const keyed = Object.keys(questions).filter((type) => type !== "open_text");

  test("the solution in the feedback earns full marks, however the options fell", () => {
    fc.assert(
      fc.property(fc.constantFrom(...keyed), fc.string(), (type, seed) => {
        const item = shown(question(type), seed);
        expect(markShown(item, feedbackOn(item, {}).solution).score).toBe(1);
      }),
    );
  });

  test("any response gives a score from 0 to 1 or a request to try again", () => {
    const entry = fc.oneof(fc.string(), fc.constantFrom("", "place-1", "place-2", "1", "true", "100"));
    fc.assert(
      fc.property(fc.constantFrom(...keyed), fc.oneof(entry, fc.array(entry, { maxLength: 4 })), (type, response) => {
        const { score: earned, retry } = markShown(shown(question(type)), response);
        expect(retry !== undefined || (earned >= 0 && earned <= 1)).toBe(true);
      }),
    );
  });

  test.each([
    ["ordering", { key: questions.ordering.key.toReversed() }],
    [
      "matching",
      {
        pairs: questions.matching.pairs.map((pair, at) => ({ ...pair, match: ["Quito", "Nairobi"][at] })),
        distractors: ["Oslo"],
      },
    ],
    ["single_choice", { key: "squid", options: questions.single_choice.options.toReversed() }],
    ["cloze", { blanks: questions.cloze.blanks.map((blank, at) => ({ ...blank, key: [7, ["fog"], "solid"][at] })) }],
    ["true_false", { key: false }],
    ["slider", { key: 10 }],
    ["flashcard", { back: "le chat" }],
    ["open_text", { rubric: "Anything" }],
  ])("a %s with another key looks exactly the same", (type, change) => {
    fc.assert(
      fc.property(fc.string(), (seed) => {
        expect(viewOf(shown(question(type, change), seed))).toEqual(viewOf(shown(question(type), seed)));
      }),
      { numRuns: 20 },
    );
  });

  test("shuffling gives every order, and leaves a fixed option in its place", () => {
    const options = [...questions.single_choice.options, { id: "none", text: "None", fixed: true }];
    const orders = Array.from({ length: 100 }, (_, seed) =>
      viewOf(shown(question("single_choice", { options }), String(seed))).answer.options.map(({ spoken }) => spoken),
    );
    expect(new Set(orders.map(String)).size).toBe(6);
    expect(new Set(orders.map((order) => order[3]))).toEqual(new Set(["None"]));
  });

  test("an option's feedback stands by the option that was chosen", () => {
    const item = shown(question("single_choice"));
    const { id } = viewOf(item).answer.options.find(({ spoken }) => spoken === "Shark");
    const { response } = markShown(item, [id]);
    expect(response).toEqual(["shark"]);
    expect(feedbackOn(item, { mark: 0, response }).remarks).toEqual([
      { optionId: id, html: "<p>A shark has gills.</p>" },
    ]);
  });
});

test("a blank has its place in a table, but not inside a formula", () => {
  const { html, inPrompt } = renderCloze("| a |\n| - |\n| {{2}} |\n\n$x^{{1}}$ and {{9}}", 2);
  expect(inPrompt).toEqual([1]);
  expect(html).toContain('<td><span data-blank="1"></span></td>');
  expect(html).toContain("{{9}}");
});

test("subscripts are set, and other tags stay text", () => {
  expect(renderMarkdown("H<sub>2</sub>O <b>x</b>")).toBe("<p>H<sub>2</sub>O &#x3C;b>x&#x3C;/b></p>");
});

test.each(["> 5", "- 4", "+ 2", "2*3*4", "a*b*c", "2**3**4", "3.", "1) x", "# 1", "*", "---"])(
  "the option %s shows as typed",
  (text) => {
    const options = [text, "*other*"].map((own, at) => ({ id: String(at), text: own }));
    const [typed, other] = viewOf(shown({ type: "single_choice", prompt: "?", options, key: "0" })).answer.options;
    expect([typed.html, typed.spoken, other.html]).toEqual([`<p>${text}</p>`, text, "<p><em>other</em></p>"]);
  },
);
