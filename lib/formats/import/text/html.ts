import type { ElementContent } from "hast";
import { fromHtml } from "hast-util-from-html";
import { toMdast, type Handle } from "hast-util-to-mdast";
import type { Root } from "mdast";
import { cleanHtml, property, type TextContext } from "./clean-html";
import { withBracketsEscaped } from "./source-markup";
import { FORMULA, formulaIn, type Groups } from "./tex";
import { formulaNode, writeMarkdown } from "./tidy-markdown";

/** Formulas, and the stretches in which none is looked for. */
const MARKED = new RegExp(
  String.raw`<(?<verbatim>pre|code|tt|script|style|math|svg)\b[^]*?(?:</\k<verbatim>>|$)|<[a-z][^<>]*>|${FORMULA}`,
  "gi",
);

/** Before parsing, since `a<b` in a formula is not a tag. */
const markFormulas = (html: string) =>
  html.replace(MARKED, (whole: string, ...rest: unknown[]) => {
    const groups = rest.at(-1) as Groups;
    const { tex, isDisplay } = formulaIn(groups);
    if (tex === undefined || (groups.single && /<\/?[a-z][^<>]*>/i.test(tex) && /<\/|<br/i.test(tex))) return whole;
    const bare = tex.replace(/<\/?(?:br|p|div)\b[^<>]*>/gi, " ").replace(/<\/?(?:span|font|strong|em)\b[^<>]*>/gi, "");
    return `<span data-tex="${bare.replaceAll('"', "&quot;")}"${isDisplay ? " data-display" : ""}>x</span>`;
  });

/** Written as tags, which the player's Markdown allows. */
const tagged: Handle = (state, node) => {
  const children = state.all(node);
  const { tagName } = node;
  if (children.length === 0 || children.some(({ type }) => /^(paragraph|list|table|code)$/.test(type))) return children;
  // Without a name that says it is inline, a tag would be set apart as a block.
  const tag = (value: string) => ({ type: "html", value, data: { hName: "span" } }) as const;
  return [tag(`<${tagName}>`), ...children, tag(`</${tagName}>`)];
};

const span: Handle = (state, node) => {
  if (node.properties.dataTex === undefined) return state.all(node);
  return formulaNode(property(node, "dataTex"), node.properties.dataDisplay !== undefined);
};

/** Only what Markdown can say comes through, so no script, style, handler or frame can. */
export function htmlToMarkdown(html: string, context: TextContext): string {
  const parsed = fromHtml(withBracketsEscaped(markFormulas(html)), { fragment: true });
  const children = cleanHtml(parsed.children as ElementContent[], context);
  // Within a block, so that loose text becomes a paragraph.
  const body = { type: "element", tagName: "div", properties: {}, children } as const;
  const tree = toMdast({ type: "root", children: [body] }, { handlers: { sub: tagged, sup: tagged, u: tagged, span } });
  return writeMarkdown(tree as Root);
}
