import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readJson } from "@/lib/formats/json";
import { renderMarkdown, spokenText, textFault } from "@/lib/formats/markdown";

const read = (input) => readJson(Buffer.from(input), "The file");

describe("JSON", () => {
  const text = '{\r\n"name": "Größe ✓"\r\n}';
  const utf16 = (value) => Buffer.from(value, "utf16le");

  test.each([
    ["UTF-8 with a byte-order mark", `\uFEFF${text}`],
    ["UTF-16 LE", utf16(`\uFEFF${text}`)],
    ["UTF-16 BE", utf16(`\uFEFF${text}`).swap16()],
    ["UTF-16 with no mark", utf16(text)],
  ])("reads %s", (_, bytes) => {
    expect(read(bytes)).toEqual({ name: "Größe ✓" });
  });

  test("refuses a legacy code page, by line", () => {
    expect(() => read(Buffer.from('{\n"name": "Größe"}', "latin1"))).toThrow(/line 2: this is not UTF-8/);
  });

  test("forgives trailing commas, and leaves commas in text alone", () => {
    expect(read('{"a": [1, [2,], ",]", ],\n "b": {"c": ", }",},}')).toEqual({ a: [1, [2], ",]"], b: { c: ", }" } });
  });

  test.each([
    ['{\n  "a": 1\n  "b": 2}', "line 3, column 3: not valid JSON: a comma is expected"],
    ['{"a": "\\sqrt{2}"}', "a backslash must be doubled"],
    ['{"a": [1', "a closing ] is missing"],
    ["  ", "it is empty"],
    ["[".repeat(100_000), "nested more than 100 levels"],
    ["[".repeat(200) + "]".repeat(200), "nested more than 100 levels"],
  ])("explains fault %#", (input, message) => {
    expect(() => read(input)).toThrow(message);
  });

  test("ends in a value or a clear error for any scrap of JSON", () => {
    const scraps = fc.array(fc.constantFrom(...'{}[],:" \n\t\\/*-.0e\u00a0\u2028\v\0', '"a"', "1", "null"), {
      maxLength: 12,
    });
    fc.assert(
      fc.property(scraps, (parts) => {
        try {
          read(parts.join(""));
        } catch (error) {
          expect(error.name).toBe("OgiveError");
        }
      }),
      { numRuns: 20_000 },
    );
  });
});

describe("Markdown", () => {
  test("sets TeX, with MathML for screen readers, and tables", () => {
    expect(renderMarkdown("Half is $\\frac12$")).toContain("<mfrac>");
    expect(renderMarkdown("$$\nx^2\n$$")).toContain("katex-display");
    expect(renderMarkdown("a | b\n--|--\n1 | 2")).toContain("<table>");
  });

  test("shows HTML as the text that was typed", () => {
    expect(renderMarkdown("Is <b> a tag? <script>alert(1)</script>")).toBe(
      "<p>Is &#x3C;b> a tag? &#x3C;script>alert(1)&#x3C;/script></p>",
    );
  });

  test.each([
    "[x](javascript:alert(1))",
    "![x](javascript:alert(1))",
    "$\\href{javascript:alert(1)}{x}$",
    '<img src=x onerror="alert(1)">',
  ])("makes nothing that can run from %s", (markdown) => {
    expect(renderMarkdown(markdown)).not.toMatch(/<[^>]*(="javascript:|onerror)/);
  });

  test("shows broken TeX instead of failing", () => {
    expect(renderMarkdown("$\\frac{1$")).toContain("katex-error");
  });

  test("shows a text that is nested too deeply as typed", () => {
    expect(renderMarkdown(`${">".repeat(4000)}<b>`)).toMatch(/&#x3C;b>/);
  });

  test.each([
    ["$\frac{1}{2}$", "a backslash in a formula was lost"],
    ["$\\dfrac{1}{$", "a formula cannot be set"],
    ["A pen is $3 and a book $5.", "between two prices"],
  ])("warns of %j", (markdown, warning) => {
    expect(textFault(markdown)).toContain(warning);
    expect(textFault("A pen is \\$3, and $2 x \\times \\frac12$ is $x$.")).toBeUndefined();
  });

  test("puts formulas into words", () => {
    expect(spokenText("About $\\frac{3}{8}$ **cup**")).toMatch(/^About .*3.*divided by.*8.*cup$/);
  });
});
