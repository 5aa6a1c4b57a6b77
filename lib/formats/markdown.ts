import type { Element, ElementContent, Root } from "hast";
import katex from "katex";
import "katex/contrib/mhchem";
import renderA11yString from "katex/contrib/render-a11y-string";
import rehypeKatex from "rehype-katex";
import rehypeSanitize, { defaultSchema } from "rehype-sanitize";
import rehypeStringify from "rehype-stringify";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { BLANK } from "@/lib/catalog/questions/cloze";
import { problem } from "@/lib/errors";
import { inlineTags } from "./inline-tags";
import { isBounded, mayExpand } from "./tex-bounds";
import { timesSigns } from "./times-signs";

/** Markup that has been through the sanitiser. Only `renderMarkdown` makes it. */
export type SafeHtml = string & { readonly safeHtml: unique symbol };

const textIn = (node: ElementContent): string =>
  node.type === "element" ? node.children.map(textIn).join("") : node.type === "text" ? node.value : "";

/** A formula that would expand without bound stays the code that it was typed as. */
function keepUnboundedAsSource(parent: Root | Element): void {
  for (const node of parent.children) {
    if (node.type !== "element") continue;
    if (!String(node.properties.className).includes("math")) keepUnboundedAsSource(node);
    else if (!isBounded(textIn(node))) node.properties.className = undefined;
  }
}

const processor = unified()
  .use(remarkParse)
  .use(remarkGfm, { singleTilde: false })
  .use(remarkMath)
  .use(timesSigns)
  .use(inlineTags)
  // Other HTML in an author's text is shown as typed: "a <b> c" must lose nothing.
  .use(remarkRehype, { handlers: { html: (_, node: { value: string }) => ({ type: "text", value: node.value }) } })
  .use(rehypeSanitize, {
    ...defaultSchema,
    tagNames: [...(defaultSchema.tagNames ?? []), "u"],
    protocols: { ...defaultSchema.protocols, src: ["http", "https", "data"] },
  })
  .use(() => keepUnboundedAsSource)
  // After the sanitiser, which would strip KaTeX's own markup. Without `trust`, TeX can add no link or attribute.
  .use(rehypeKatex, { strict: false, trust: false, maxSize: 20 })
  .use(rehypeStringify)
  .freeze();

/** Markdown with GitHub's tables, and TeX between dollar signs. Rendering on the server keeps the player small. */
export function renderMarkdown(markdown: string): SafeHtml {
  try {
    return String(processor.processSync(markdown)) as SafeHtml;
  } catch {
    // Nested too deeply to parse: it is shown as typed.
    return processor.stringify({ type: "root", children: [{ type: "text", value: markdown }] }) as SafeHtml;
  }
}

/** An option of one line is never a quotation, a list, a heading or a rule: `> 5`, `- 4` and `3.` show as typed. */
export function asOption(markdown: string): string {
  const line = markdown.trim();
  if (line.includes("\n")) return markdown;
  if (/^([-*_] *){3,}$/.test(line)) return line.replace(/\S/g, "\\$&");
  return line.replace(/^(?:>|[-+*](?=\s|$)|#(?=#*(?:\s|$)))/, "\\$&").replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");
}

function placeBlanks(parent: Root | Element, count: number, placed: Set<number>): void {
  parent.children = parent.children.flatMap((node): ElementContent[] => {
    if (node.type === "element" && !String(node.properties.className).includes("katex"))
      placeBlanks(node, count, placed);
    if (node.type !== "text") return node.type === "element" ? [node] : [];
    return node.value.split(BLANK).map((piece, at) => {
      const blank = Number(piece) - 1;
      if (at % 2 === 0) return { type: "text", value: piece };
      if (blank < 0 || blank >= count || placed.has(blank)) return { type: "text", value: `{{${piece}}}` };
      placed.add(blank);
      return { type: "element", tagName: "span", properties: { dataBlank: String(blank) }, children: [] };
    });
  });
}

/** A cloze's prompt, with an empty element for each blank that has a place outside its formulas. */
export function renderCloze(markdown: string, count: number): { html: SafeHtml; inPrompt: number[] } {
  try {
    const tree = processor.runSync(processor.parse(markdown), markdown);
    const placed = new Set<number>();
    placeBlanks(tree, count, placed);
    return { html: processor.stringify(tree) as SafeHtml, inPrompt: [...placed] };
  } catch {
    return { html: renderMarkdown(markdown), inPrompt: [] };
  }
}

interface MarkdownNode {
  type: string;
  value?: string;
  alt?: string | null;
  lang?: string | null;
  children?: MarkdownNode[];
}

const BLOCKS = new Set(["root", "blockquote", "list", "listItem", "table", "tableRow"]);

function speak({ type, value, alt, children = [] }: MarkdownNode): string {
  if (value === undefined)
    return alt ?? (children.map(speak).join(BLOCKS.has(type) ? " " : "") || (type === "break" ? " " : ""));
  try {
    return (type === "math" || type === "inlineMath") && isBounded(value) ? renderA11yString(value) : value;
  } catch {
    return value;
  }
}

/** The text with its formulas in words. It names a control, where screen readers do not read MathML. */
export function spokenText(markdown: string): string {
  try {
    const tree = processor.parse(markdown);
    timesSigns()(tree);
    inlineTags()(tree);
    return speak(tree);
  } catch {
    return markdown;
  }
}

function formulaFault({ type, value = "", children = [] }: MarkdownNode): string | undefined {
  if (type !== "math" && type !== "inlineMath") return children.map(formulaFault).find(Boolean);
  if (/[\b\f\t]|\r(?!\n)/.test(value)) return "a backslash in a formula was lost; in JSON, write \\\\frac for \\frac";
  if (type === "inlineMath" && /^\d.* [a-z]{2,} $/is.test(value))
    return "text between two prices is set as a formula; write \\\\$ for a dollar sign";
  if (!isBounded(value)) return problem("", "tex_unbounded").message;
  try {
    katex.renderToString(value, { strict: false, output: "mathml", displayMode: type === "math" });
    return undefined;
  } catch (error) {
    return `a formula cannot be set: ${error instanceof katex.ParseError ? error.rawMessage : "it is too deep"}`;
  }
}

/** Why a text would not look as its author meant, if that can be told. */
export function textFault(markdown: string): string | undefined {
  try {
    return markdown.includes("$") ? formulaFault(processor.parse(markdown)) : undefined;
  } catch {
    return "it is nested too deeply to be read as Markdown";
  }
}

function isUnbounded({ type, lang, value = "", children = [] }: MarkdownNode): boolean {
  return type === "math" || type === "inlineMath" || lang === "math" ? !isBounded(value) : children.some(isUnbounded);
}

/** Whether it has a formula that is shown as source because it would expand without bound. */
export function hasUnboundedTex(markdown: string): boolean {
  try {
    return mayExpand(markdown) && isUnbounded(processor.parse(markdown));
  } catch {
    return false;
  }
}
