import { describe, expect, test } from "vitest";
import { readingInto } from "@/lib/formats/import/collect";
import { renderMarkdown } from "@/lib/formats/markdown";

const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

function read(text, format = "html") {
  const [images, warnings] = [new Map(), []];
  return {
    markdown: readingInto(
      images,
      () => undefined,
      (warning) => warnings.push(warning),
    ).markdown(text, format),
    images,
    warnings,
  };
}
const shown = (text, format) => renderMarkdown(read(text, format).markdown);

describe("imported HTML", () => {
  test.each([
    ["H<sub>2</sub>O is <b>not </b>x<sup>2</sup>", "H<sub>2</sub>O is **not** x<sup>2</sup>"],
    ['<span style="text-decoration: underline">this</span> word', "<u>this</u> word"],
    ["<head>", "\\<head>"],
    ["A List<String> x", "A List\\<String> x"],
    ["<p>One<br></p><p>&nbsp;</p><p>Two</p>", "One\n\nTwo"],
    [
      String.raw`If \(a<b\) and \(b &gt; c_1\), is a_1 * 2 more?`,
      String.raw`If $a<b$ and $b > c_1$, is a_1 \* 2 more?`,
    ],
    [String.raw`Solve \[x^2 = 4 \\[2pt] y\] now`, "Solve\n\n$$\nx^2 = 4 \\\\[2pt] y\n$$\n\nnow"],
    ["It costs $5 or $10, and $$x^2$$ or $y$.", "It costs \\$5 or \\$10, and $x^2$ or $y$."],
    [String.raw`<code>\(x\)</code>`, "`\\(x\\)`"],
    ["<math><mfrac><mn>1</mn><mi>x</mi></mfrac></math>", String.raw`$\frac{1}{x}$`],
    [
      String.raw`<img class="equation_image" src="/equation_images/x" data-equation-content="\sqrt{2}">`,
      String.raw`$\sqrt{2}$`,
    ],
    ['<ol type="I"><li>Red</li><li><p>Blue</p></li></ol>', "I. Red\n\nII. Blue"],
    [
      "<table><caption>Ages</caption><tr><th>A</th></tr><tr><td><p>1</p><p>2</p></td></tr></table>",
      "Ages\n\n| A |\n| - |\n| 1<br>2 |",
    ],
    ['Seen<span style="display:none"> answer</span><!-- note -->', "Seen"],
  ])("keeps its meaning: %s", (html, markdown) => {
    expect(read(html).markdown).toBe(markdown);
  });

  test.each([
    "<script>alert(1)</script>ok",
    '<a href="javascript:alert(1)">ok</a>',
    '<p onclick="alert(1)" style="background:url(alert)">ok</p>',
    '<img src="javascript:alert(1)" alt="ok" onerror="alert(1)">',
    '<form action="alert"><input value="alert">ok</form><style>alert{}</style>',
    '<iframe src="javascript:alert(1)"></iframe>ok',
  ])("loses whatever could run: %s", (html) => {
    expect(read(html).markdown).toMatch(/^\W*ok\W*$/);
  });

  test("gives up its embedded images, and names those that it lacks", () => {
    const { markdown, images, warnings } = read(
      `<img alt="A dot" src="data:image/png;base64,${PIXEL}"><img alt="A map" src="map.png">`,
    );
    expect(markdown).toBe(`![A dot](/api/images/${[...images.keys()][0]})\\[A map]`);
    expect(warnings).toEqual(['the image "map.png" is not in the file']);
  });

  test("is refused past the limit on nesting", () => {
    expect(() => read("<span>".repeat(150))).toThrow("nested more than 100 levels");
  });
});

test.each([
  "2*3*4 = __x__",
  "Is <b> a tag, and a<b?",
  "# 1 & 2",
  "1. Why [not] `this`?",
  "- 5",
  "C:\\Users\\_x",
  "~5~ | ~~6~~",
])("typed text is shown as typed: %s", (text) => {
  for (const format of ["plain", "auto"])
    expect(shown(text, format)).toBe(`<p>${text.replaceAll("&", "&#x26;").replaceAll("<", "&#x3C;")}</p>`);
});

test("Markdown stays as written, with Moodle's formulas in dollar signs and its HTML converted", () => {
  expect(read(String.raw`*a* \\(x_1\\) \(y\) costs $5 \[1\]`, "markdown").markdown).toBe(
    String.raw`*a* $x_1$ $y$ costs \$5 \[1\]`,
  );
  expect(read("*a* <b>b</b> $x_1$", "markdown").markdown).toBe("*a* **b** $x_1$");
});
