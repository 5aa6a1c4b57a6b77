import { describe, expect, test } from "vitest";
import { contentSchema, questionType } from "@/lib/catalog/questions";
import { drawValues, withValues } from "@/lib/catalog/variables/variant";
import { example } from "../support/catalogs";

function mark(content, response) {
  const question = contentSchema.parse({ prompt: "?", ...content });
  const marking = questionType(question).mark(question, response);
  return "invalid" in marking ? "retry" : marking.score;
}

const options = ["a", "b", "c", "d"].map((id) => ({ id, text: id }));

test.each([
  [["b"], 1],
  [["a"], 0],
  [["a", "b"], "retry"],
  [[], "retry"],
  [["z"], "retry"],
  ["b", "retry"],
])("single choice: %j gives %s", (response, expected) => {
  expect(mark({ type: "single_choice", options, key: "b" }, response)).toBe(expected);
});

test.each([
  [["c", "a"], 1],
  [["a"], 0.5],
  [["a", "a"], 0.5],
  [["a", "c", "d"], 0.5],
  [["a", "b", "c", "d"], 0],
  [["b"], 0],
  [[], "retry"],
])("multiple choice: %j gives %s", (response, expected) => {
  expect(mark({ type: "multiple_choice", options, key: ["a", "c"] }, response)).toBe(expected);
});

describe("numeric", () => {
  test.each(["1.5", " 1,5 ", "3/2", "6 / 4", "1 1/2", "1½", "+1.50", "15e-1", "１.５", "1.5 cm"])(
    "takes %j for 1.5",
    (typed) => {
      expect(mark({ type: "numeric", key: 1.5, unit: "cm" }, typed)).toBe(1);
    },
  );

  test.each(["-1.125", "−9/8", "-1 1/8"])("takes %j for -9/8", (typed) => {
    expect(mark({ type: "numeric", key: "-9/8" }, typed)).toBe(1);
  });

  test.each(["1250000", "1 250 000", "1,250,000"])("takes %j for a million and a quarter", (typed) => {
    expect(mark({ type: "numeric", key: 1_250_000 }, typed)).toBe(1);
  });

  test.each(["", "two", "1/0", "0/0", "1,250", "1.2.3", "2³", "0x10", "Infinity", "1e999", "1 2"])(
    "asks again after %j",
    (typed) => {
      expect(mark({ type: "numeric", key: 23 }, typed)).toBe("retry");
    },
  );

  test.each([
    ["0.3", 1],
    ["0.5", 1],
    ["0.29", 0],
    ["0.51", 0],
  ])("%s against 0.4 within 0.1 gives %d", (typed, expected) => {
    expect(mark({ type: "numeric", key: 0.4, tolerance: 0.1 }, typed)).toBe(expected);
  });

  test("is exact with no tolerance, at any size", () => {
    expect(mark({ type: "numeric", key: "1/3" }, "0.333333")).toBe(0);
    expect(mark({ type: "numeric", key: 1.6e-19 }, "0")).toBe(0);
  });

  test.each([
    ["decimal", "3/4", "retry"],
    ["decimal", "0.75", 1],
    ["lowest_terms", "6/8", "retry"],
    ["lowest_terms", "2/8", "retry"],
    ["lowest_terms", "0.75", "retry"],
    ["lowest_terms", "3/4", 1],
    ["lowest_terms", "1/4", 0],
  ])("in the format %s, %s gives %s", (format, typed, expected) => {
    expect(mark({ type: "numeric", key: format === "decimal" ? 0.75 : "3/4", format }, typed)).toBe(expected);
  });
});

test.each([
  ["3X+2", 1],
  [" 2 + 3x ", 1],
  ["cafe\u0301", 1],
  ["it’s", 1],
  ["11/2", 0],
  ["1  1/2", 1],
  ["3x", 0],
  ["  ", "retry"],
])("short text: %j gives %s", (typed, expected) => {
  expect(mark({ type: "short_text", key: ["3x + 2", "2+3x", "Café", "it's", "1 1/2"] }, typed)).toBe(expected);
});

test("short text minds case when the author says so", () => {
  expect(["Co", "CO"].map((typed) => mark({ type: "short_text", key: ["Co"], case_sensitive: true }, typed))).toEqual([
    1, 0,
  ]);
});

test("in the demo course, the answer that is shown as right is marked right, and no form holds a key", () => {
  for (const item of example("fractions-to-algebra").items.filter(({ scorable }) => scorable)) {
    const content = withValues(item.content, drawValues(item.content, "any"));
    const type = questionType(content);
    expect(type.mark(content, type.solution(content))).toMatchObject({ score: 1 });
    expect(JSON.stringify(type.form(content))).not.toMatch(/"(key|explanation|tolerance)"/);
  }
});

test("short text tells a power from a digit", () => {
  expect(["x²", "x^2", "x2"].map((typed) => mark({ type: "short_text", key: ["x²"] }, typed))).toEqual([1, 1, 0]);
});
