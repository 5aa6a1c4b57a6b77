/* Rewrites HTML into the few elements that Markdown has, keeping what the others meant. */
import type { Element, ElementContent, Properties } from "hast";
import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import { limits } from "../../limits";
import { unfit } from "../question";
import { mathmlToTex } from "./tex";

export interface TextContext {
  /** The address to write for an image, or nothing if it cannot be had. */
  image: (source: string | Uint8Array, alt: string) => string | undefined;
  warn: (message: string) => void;
  /** The one to keep, of the languages that a text is written in. */
  chooseLanguage: (languages: string[]) => string | undefined;
}

const serializer = unified().use(rehypeStringify).freeze();
const markupOf = (node: Element) => serializer.stringify({ type: "root", children: [node] });

const text = (value: string): ElementContent => ({ type: "text", value });
const element = (tagName: string, children: ElementContent[], properties: Properties = {}): Element => ({
  type: "element",
  tagName,
  properties,
  children,
});
const formula = (tex: string) => element("span", [text("x")], { dataTex: tex });

const wordsOf = (node: ElementContent): string =>
  node.type === "element" ? node.children.map(wordsOf).join("") : node.type === "text" ? node.value : "";

export const property = ({ properties }: Element, name: string): string => [properties[name] ?? ""].flat().join(" ");

const childrenNamed = (node: Element, name: string) =>
  node.children.filter((child): child is Element => child.type === "element" && child.tagName === name);

function fromMathml(node: Element, { warn }: TextContext): ElementContent[] {
  const notes = childrenNamed(childrenNamed(node, "semantics")[0] ?? node, "annotation");
  const written = notes.find((note) => /tex/i.test(property(note, "encoding").replace(/^text\//, "")));
  const tex = written
    ? wordsOf(written)
        .trim()
        .replace(/^(\\[[(]|\$+)|(\\[\])]|\$+)$/g, "")
    : mathmlToTex(markupOf(node));
  if (tex) return [formula(tex)];
  if (wordsOf(node).trim()) warn("a MathML formula could not be converted, and is plain text");
  return [text(wordsOf(node))];
}

function fromImage(source: string | Uint8Array, alt: string, { image }: TextContext): ElementContent[] {
  const src = image(source, alt);
  return [src ? element("img", [], { src, alt: alt || "Image" }) : text(`[${alt || "Missing image"}]`)];
}

function fromMedia(node: Element, { warn }: TextContext): ElementContent[] {
  const href = property(childrenNamed(node, "source")[0] ?? node, "src") || property(node, "data");
  const isOnWeb = /^https?:\/\//i.test(href);
  warn(`its <${node.tagName}> ${isOnWeb ? "has become a link" : "cannot be shown, and is left out"}`);
  return isOnWeb ? [element("a", [text(property(node, "title") || href)], { href })] : [];
}

const NUMERALS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];

/** Options refer to "I and III", and Markdown's lists have only digits. */
function labelled(list: Element, style: string): ElementContent[] {
  const start = Math.min(Math.max(1, Number(property(list, "start")) || 1), 100);
  return childrenNamed(list, "li").map(({ children }, at) => {
    const number = start + at;
    const label = /^i$|roman/i.test(style)
      ? "x".repeat(number / 10) + (NUMERALS[number % 10] ?? "")
      : (((number - 1) % 26) + 10).toString(36);
    const [first] = children.filter((child) => child.type === "element" || wordsOf(child).trim());
    const lead = text(`${/^[AI]$|upper/.test(style) ? label.toUpperCase() : label}. `);
    (first?.type === "element" && first.tagName === "p" ? first.children : children).unshift(lead);
    return element("div", children);
  });
}

const styles: [RegExp, string][] = [
  [/font-weight:\s*(bold|[6-9]00)/i, "strong"],
  [/font-style:\s*italic/i, "em"],
  [/text-decoration[^;]{0,30}underline/i, "u"],
  [/text-decoration[^;]{0,30}line-through/i, "del"],
  [/vertical-align:\s*sub/i, "sub"],
  [/vertical-align:\s*super/i, "sup"],
];

const DROPPED = /^(script|style|head|title|template|base|link|meta|input|select|textarea|button|noscript|rp)$/;
const WIDEST_CELL = 50;

function cleanElement(node: Element, context: TextContext, depth: number): ElementContent[] {
  const { tagName } = node;
  const style = property(node, "style");
  if (depth > limits.nesting) unfit(`its text is nested more than ${limits.nesting} levels deep`);
  if (DROPPED.test(tagName) || node.properties.hidden || /display:\s*none/i.test(style)) return [];
  if (tagName === "math") return fromMathml(node, context);
  if (tagName === "svg") {
    const markup = markupOf({ ...node, properties: { ...node.properties, xmlns: "http://www.w3.org/2000/svg" } });
    return fromImage(new TextEncoder().encode(markup), childrenNamed(node, "title").map(wordsOf).join(), context);
  }
  if (tagName === "img") {
    const alt = (property(node, "alt") || property(node, "title")).trim();
    // Canvas shows formulas as pictures, and keeps their TeX beside them.
    if (/equation_image|texrender/.test(property(node, "className")))
      return [formula(property(node, "dataEquationContent") || alt.replace(/^LaTeX: /, ""))];
    return fromImage(property(node, "src"), alt, context);
  }
  if (tagName === "object" && property(node, "type").startsWith("image/"))
    return fromImage(property(node, "data"), wordsOf(node).trim(), context);
  if (/^(audio|video|iframe|embed|object|applet)$/.test(tagName)) return fromMedia(node, context);

  node.children = cleanHtml(node.children, context, depth + 1);
  const listStyle = /list-style(?:-type)?:\s*([\w-]+)/.exec(style)?.[1] ?? property(node, "type");
  if (tagName === "ol" && /^[ai]$|alpha|latin|roman/i.test(listStyle)) return labelled(node, listStyle);
  if (tagName === "a" && !/^(https?:\/\/|mailto:)/i.test(property(node, "href").trim())) {
    if (/PLUGINFILE|FILE.?BASE/.test(property(node, "href"))) context.warn("a link to an attached file is left out");
    return node.children;
  }
  if (/^(tt|code)$/.test(tagName) && childrenNamed(node, "br").length > 0) return [{ ...node, tagName: "pre" }];
  if (tagName === "rt") return [text("("), ...node.children, text(")")];
  if (tagName === "table")
    return [...childrenNamed(node, "caption").map(({ children }) => element("p", children)), node];
  for (const span of ["colSpan", "rowSpan"])
    if (node.properties[span]) node.properties[span] = Math.min(Number(node.properties[span]) || 1, WIDEST_CELL);
  if (tagName === "span" || tagName === "font")
    for (const [pattern, tag] of styles) if (pattern.test(style)) node.children = [element(tag, node.children)];
  return [tagName === "var" ? { ...node, tagName: "em" } : node];
}

export const cleanHtml = (nodes: readonly ElementContent[], context: TextContext, depth = 0): ElementContent[] =>
  nodes.flatMap((node) =>
    node.type === "element" ? cleanElement(node, context, depth) : node.type === "text" ? node : [],
  );
