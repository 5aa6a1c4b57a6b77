import { expect, test } from "vitest";
import { atOnce } from "@/lib/engine/stages";
import { renderMarkdown, spokenText, textFault } from "@/lib/formats/markdown";
import { texProblems } from "@/lib/formats/tex-problems";
import { questionCatalog } from "../support/questions";

const unbounded = [
  `\\def\\a#1{${"#1".repeat(100)}}\\def\\b#1{\\a{\\a{\\a{#1}}}}\\b{\\b{x}}`,
  `\\newcommand\\a{${"x".repeat(200)}}\\newcommand\\b{${"\\a".repeat(30)}}${"\\b".repeat(30)}`,
  "\\def\\a{\\a\\a}\\a",
  "\\begin{alignedat}{999999999}x\\end{alignedat}",
  "\\def\\n{999999999}\\begin{alignedat}{\\n}x\\end{alignedat}",
];

test.each(unbounded)("%.40s is shown as source and refused at publishing", (tex) => {
  for (const text of [`$${tex}$`, `$$\n${tex}\n$$`, `\`\`\`math\n${tex}\n\`\`\``]) {
    expect(renderMarkdown(text)).toContain(`<code>${tex}`);
    expect(spokenText(text)).toBe(tex);
    const catalog = questionCatalog("c", ["numeric"]);
    catalog.items[0].content.hints = [text];
    expect(atOnce(texProblems(catalog))).toMatchObject([{ path: "items[0].content.hints[0]", code: "tex_unbounded" }]);
  }
  expect(textFault(`$${tex}$`)).toContain("expands");
});

test.each(["\\def\\v#1{\\vec{#1}} \\v a + \\v b", "\\begin{alignedat}{2} a &= b \\end{alignedat}"])(
  "%s is set",
  (tex) => {
    expect(renderMarkdown(`$${tex}$`)).toContain('class="katex"');
  },
);
