import renderA11yString from "katex/contrib/render-a11y-string";
import rehypeKatex from "rehype-katex";
import rehypeSanitize, { defaultSchema } from "rehype-sanitize";
import rehypeStringify from "rehype-stringify";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";

/** Markup that has been through the sanitiser. Only `renderMarkdown` makes it. */
export type SafeHtml = string & { readonly safeHtml: unique symbol };

const processor = unified()
  .use(remarkParse)
  .use(remarkGfm, { singleTilde: false })
  .use(remarkMath)
  // HTML in an author's text is shown as typed: "a <b> c" must lose nothing.
  .use(remarkRehype, { handlers: { html: (_, node: { value: string }) => ({ type: "text", value: node.value }) } })
  .use(rehypeSanitize, {
    ...defaultSchema,
    protocols: { ...defaultSchema.protocols, src: ["http", "https", "data"] },
  })
  // After the sanitiser, which would strip KaTeX's own markup. Without `trust`, TeX can add no link or attribute.
  .use(rehypeKatex, { strict: false, trust: false, maxSize: 20 })
  .use(rehypeStringify)
  .freeze();

/** Markdown with GitHub's tables, and TeX between dollar signs. Rendering on the server keeps the player small. */
export const renderMarkdown = (markdown: string): SafeHtml => String(processor.processSync(markdown)) as SafeHtml;

interface MarkdownNode {
  type: string;
  value?: string;
  alt?: string | null;
  children?: MarkdownNode[];
}

function speak({ type, value, alt, children = [] }: MarkdownNode): string {
  if (value === undefined) return alt ?? children.map(speak).join(type === "paragraph" ? "" : " ");
  try {
    return type === "math" || type === "inlineMath" ? renderA11yString(value) : value;
  } catch {
    return value;
  }
}

/** The text with its formulas in words. It names a control, where screen readers do not read MathML. */
export const spokenText = (markdown: string): string => speak(processor.parse(markdown));
