import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { contentSchema, questionType } from "@/lib/catalog/questions";
import { validateCatalog } from "@/lib/catalog/validate";
import { fill } from "@/lib/catalog/variables/fill";
import { evaluate } from "@/lib/catalog/variables/formula";
import { drawValues, withValues } from "@/lib/catalog/variables/variant";
import { describeProblem } from "@/lib/errors";
import { verdict } from "../support/marking";
import { questionCatalog } from "../support/questions";

test.each([
  ["-a^2", -9],
  ["(-a)^2", 9],
  ["2^-1 - -a", 3.5],
  ["2^3^2", 512],
  ["100.1 - 100", 0.1],
  ["1e-3 * 1000", 1],
  ["round(1.005, 2)", 1.01],
  ["round(-2.5)", -3],
  ["mod(-1, a)", 2],
  ["gcd(12, 18) + lcm(4, 6)", 18],
  ["sin(pi)", 0],
  ["0.1 * a = 0.3 and a <> 4", true],
  ["a > 2 ? 'more - or less' : 'no'", "more - or less"],
])("with a = 3, %s is %s", (formula, expected) => {
  expect(evaluate(formula, (name) => ({ a: 3 })[name])).toBe(expected);
});

test.each([
  ["${{a}}x + {{b}}$", { a: 1, b: -3 }, "$x - 3$"],
  ["${{a}}x - {{b}}$", { a: -1, b: -3 }, "$-x + 3$"],
  ["Solve {{a}}x + {{b}} = 5.", { a: 1, b: -3 }, "Solve x - 3 = 5."],
  ["$x^2 + {{a}}x + {{b}}$", { a: 0, b: 0 }, "$x^2$"],
  ["${{a}}x + {{b}}$", { a: 0, b: 4 }, "$0 + 4$"],
  ["$y = -{{a}}x$", { a: -2 }, "$y = 2x$"],
  ["${{a}}(x + 1)$", { a: -1 }, "$-(x + 1)$"],
  ["${{a}} - {{b}}$", { a: 5, b: -3 }, "$5 - (-3)$"],
  ["${{a}} + {{b}}$", { a: 1, b: 0 }, "$1 + 0$"],
  ["${{a}} \\times {{b}}$", { a: 1, b: -3 }, "$1 \\times (-3)$"],
  ["${{a}}^2$", { a: -3 }, "$(-3)^2$"],
  ["$x^{{a}} + y^{{{b}}}$", { a: 12, b: 1 }, "$x^{12} + y$"],
  ["$\\frac{{a}}{{b}} + \\frac{{{a}}}{{{b}}}$", { a: 11, b: 12 }, "$\\frac{11}{12} + \\frac{11}{12}$"],
  ["$x \\le {{a}}$", { a: -2 }, "$x \\le -2$"],
  ["It is {{a}}m long, at {{b}} °C.", { a: 1, b: -4 }, "It is 1m long, at -4 °C."],
  ["- {{a}}\n- {{b}}", { a: -1, b: 2 }, "- -1\n- 2"],
  ["{{a}} or ${{a}}$", { a: 1 / 3 }, "1/3 or $\\frac{1}{3}$"],
  ["{{a}} and {{1}}, $\\sqrt{{x}}$", { a: "Ann" }, "Ann and {{1}}, $\\sqrt{{x}}$"],
])("%s with %j is %s", (text, values, expected) => expect(fill(text, "markdown", { values })).toBe(expected));

test("tidying never changes what a key is worth", () => {
  const terms = fc.constantFrom(
    "{{a}}x",
    "{{b}}x^2",
    "{{c}}",
    "{{a}}(x+{{b}})",
    "{{b}}^2",
    "x*{{c}}",
    "{{a}}xy",
    "x^{{n}}y",
    "{{c}}/4",
    "{{a}}sqrt(x)",
    "(x-{{c}})",
    "x{{a}}",
    "{{a}}x/2",
    "3/{{n}}x",
    "2^{{b}}x",
    "{{a}}*{{b}}",
  );
  const key = fc
    .array(fc.tuple(fc.constantFrom("+", "-", " + ", " - "), terms), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.flat().join("").replace(/^ ?\+/, ""));
  const small = fc.constantFrom(-2, -1, 0, 1, 2, 0.5, -1 / 3);
  const values = fc.record({
    a: small,
    b: fc.integer({ min: -2, max: 2 }),
    c: small,
    n: fc.integer({ min: 1, max: 3 }),
  });
  fc.assert(
    fc.property(key, values, (template, given) => {
      const bracketed = template.replace(/\{\{(\w)\}\}/g, (_, name) =>
        given[name] === -1 / 3 ? "(-1/3)" : `(${given[name]})`,
      );
      const tidy = fill(template, "math", { values: given });
      expect(verdict({ type: "expression", key: bracketed }, tidy), tidy).toBe(1);
    }),
    { numRuns: 1500 },
  );
});

const a = { min: 2, max: 9, step: 1 };
const product = {
  type: "numeric",
  prompt: "What is {{a}} × {{b}}?",
  key: "{{c}}",
  variables: { a, b: { one_of: [3, 7] }, c: { formula: "a*b" } },
  require: ["a != b"],
};

function variantOf(template, seed) {
  const content = contentSchema.parse(template);
  const values = drawValues(content, seed);
  return { values, content: withValues(content, values) };
}

test("a seed gives one variant, which meets the conditions and is marked by its own values", () => {
  fc.assert(
    fc.property(fc.string(), (seed) => {
      const { values, content } = variantOf(product, seed);
      expect(variantOf(product, seed).values).toEqual(values);
      expect(values.a).not.toBe(values.b);
      expect(content).toEqual({
        type: "numeric",
        prompt: `What is ${values.a} × ${values.b}?`,
        key: values.a * values.b,
      });
    }),
    { numRuns: 30 },
  );
});

test("a learner meets every variant before any twice, and then the one met longest ago", () => {
  const seen = [];
  for (let turn = 0; turn < 14; turn++) seen.unshift(drawValues(product, `turn ${turn}`, seen));
  expect(new Set(seen.map(({ a, b }) => `${a} ${b}`)).size).toBe(14);
  expect(drawValues(product, "again", seen)).toEqual(seen.at(-1));
});

test("decimals have no binary noise, and follow the language", () => {
  const variables = { a: { min: 0.1, max: 0.1 }, b: { formula: "a + 0.2" }, p: { formula: "a * 25", decimals: 2 } };
  const template = { type: "short_text", prompt: "{{b}}, ${{b}}$, {{p}}", key: ["{{b}}"], variables };
  expect(variantOf(template, "").content.prompt).toBe("0.3, $0.3$, 2.50");
  expect(variantOf({ ...template, language: "de" }, "").content.prompt).toBe("0,3, $0{,}3$, 2,50");
});

test("no variant has two equal options", () => {
  const options = ["{{s}}", "{{p}}"].map((text, at) => ({ id: `o${at}`, text }));
  const variables = { a: { min: 1, max: 3 }, s: { formula: "a+a" }, p: { formula: "a*a" } };
  const template = { type: "single_choice", prompt: "?", options, key: "o0", variables };
  const drawn = Array.from({ length: 30 }, (_, seed) => variantOf(template, String(seed)).values.a);
  expect(new Set(drawn)).toEqual(new Set([1, 3]));
});

const half = { a, b: { formula: "a/3" }, big: { formula: "a > 5" }, id: { formula: "a > 5 ? 'yes' : 'no'" } };

test.each([
  { type: "numeric", key: "{{b}}" },
  { type: "numeric", key: "{{b}}", format: "lowest_terms" },
  { type: "expression", key: "{{b}}x-{{a}}" },
  { type: "slider", min: 0, max: 10, key: "{{a}}" },
  { type: "true_false", key: "{{big}}" },
  { type: "single_choice", options: ["yes", "no"].map((id) => ({ id, text: id })), key: "{{id}}" },
  { type: "ordering", key: ["{{b}}", "{{a}}"] },
  {
    type: "cloze",
    blanks: [
      { type: "numeric", key: "{{b}}" },
      { type: "expression", key: "{{a}}y" },
    ],
  },
])("a $type with variables can be published, and its solution is right", (fields) => {
  const template = { prompt: "Given {{a}}", ...fields, variables: half };
  expect(problemsOf(template)).toEqual([]);
  for (const seed of "abcdef") {
    const { content } = variantOf(template, seed);
    expect(JSON.stringify(content)).not.toContain("{{");
    expect(verdict(content, questionType(content).solution(content))).toBe(1);
  }
});

function problemsOf(content, language = undefined) {
  const catalog = { ...questionCatalog("c", ["numeric"]), language };
  catalog.items[0].content = content;
  return (validateCatalog(catalog).problems ?? []).map((found) =>
    describeProblem(found).replace("items[0].content.", ""),
  );
}

describe("publishing", () => {
  const withFormula = (formula, rest = {}) => ({
    ...product,
    require: undefined,
    variables: { ...product.variables, c: { formula } },
    ...rest,
  });
  test.each([
    [withFormula("1/(a-b)", { tolerance: 0.01 }), "variables.c.formula: divides by zero (with a = 3, b = 3)"],
    [
      withFormula("sqrt(a-b)", { tolerance: 0.01 }),
      "variables.c.formula: has no real value, or one that is too large (with a = 2, b = 3)",
    ],
    [
      withFormula("sqrt(a)"),
      "key: has decimals that go on, so it needs a tolerance or significant figures (with a = 2, b = 3)",
    ],
    [withFormula("a*b", { require: ["a > 9"] }), "require[0]: was not met by any of 16 draws, such as a = 9, b = 7"],
    [withFormula("a*b", { require: ["a + 1"] }), "require[0]: must be a condition, such as a != b (with a = 2, b = 3)"],
    [withFormula("c+1"), "variables.c.formula: depends on itself"],
    [withFormula("a*z"), "variables.c.formula: uses z, which is not one of the question’s variables"],
    [withFormula("2a"), "variables.c.formula: cannot be read as a formula; write every * out, as in 2*a"],
    [withFormula("a.constructor"), "variables.c.formula: cannot be read as a formula; write every * out, as in 2*a"],
    [withFormula("eval(a)"), "variables.c.formula: uses eval, which is not a known function"],
    [{ ...product, prompt: "What is {{d}}?" }, "prompt: uses d, which is not one of the question’s variables"],
    [{ type: "numeric", prompt: "?", key: "{{c}}" }, "key: uses c, which is not one of the question’s variables"],
    [
      { type: "expression", prompt: "?", key: "x^2-1", form: "factored" },
      "key: must itself be factored, since it is shown as the right answer",
    ],
  ])("refuses case %#", (content, expected) => expect(problemsOf(content)[0]).toBe(expected));

  test("takes a division that a condition makes safe", () => {
    expect(problemsOf(withFormula("1/(a-b)", { require: ["a != b"] }))).toEqual([]);
  });

  test("takes a comma before three digits only once the course has a language", () => {
    const content = { type: "numeric", prompt: "?", key: "1,250" };
    expect(problemsOf(content)).toEqual([expect.stringContaining("set the course’s language")]);
    expect(problemsOf(content, "de")).toEqual([]);
  });
});
