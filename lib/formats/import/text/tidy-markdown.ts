/* What editors leave in HTML, and Markdown cannot say: breaks at the ends of things, blocks within cells. */
import type { InlineMath } from "mdast-util-math";
import type { Nodes, Root, RootContent } from "mdast";
import { gfmToMarkdown } from "mdast-util-gfm";
import { mathToMarkdown } from "mdast-util-math";
import { toMarkdown } from "mdast-util-to-markdown";
import { nameBlanksInTex } from "./blank";
import { tidyTex } from "./tex";

const isBlank = (node: RootContent | undefined) =>
  node?.type === "break" || (node?.type === "text" && node.value.trim() === "");

/** Returns what it took from each end. */
function trimEnds(children: RootContent[]): [RootContent[], RootContent[]] {
  const from = children.findIndex((node) => !isBlank(node));
  const to = children.findLastIndex((node) => !isBlank(node));
  const after = children.splice(to + 1);
  const before = children.splice(0, Math.max(0, from));
  const first = children[0];
  const last = children.at(-1);
  if (first?.type === "text" && first.value !== first.value.trimStart()) {
    before.push({ type: "text", value: " " });
    first.value = first.value.trimStart();
  }
  if (last?.type === "text" && last.value !== last.value.trimEnd()) {
    after.unshift({ type: "text", value: " " });
    last.value = last.value.trimEnd();
  }
  return [before, after];
}

const BLOCKS = new Set(["paragraph", "heading", "list", "listItem", "blockquote"]);

function inOneLine(node: RootContent): RootContent[] {
  if (node.type === "code") return [{ type: "inlineCode", value: node.value.replace(/\s+/g, " ") }];
  if (node.type === "math") return [{ type: "inlineMath", value: node.value }];
  if (!("children" in node) || !BLOCKS.has(node.type)) return node.type === "thematicBreak" ? [] : [node];
  return [{ type: "break" }, ...node.children.flatMap(inOneLine)];
}

/** A displayed formula stands in a paragraph as `math`, which is a block. */
function splitAtFormulas(children: RootContent[]): RootContent[] {
  const blocks: RootContent[] = [];
  for (const node of children) {
    const open = blocks.at(-1);
    if (node.type === "math") blocks.push(node);
    else if (open?.type === "paragraph") (open.children as RootContent[]).push(node);
    else blocks.push({ type: "paragraph", children: [node] } as RootContent);
  }
  return blocks.filter((block) => block.type !== "paragraph" || (trimEnds(block.children), block.children.length > 0));
}

/** In a cell, a line break can only be a tag. */
function breaksAsTags(node: RootContent): RootContent {
  if ("children" in node) Object.assign(node, { children: node.children.map(breaksAsTags) });
  return node.type === "break" ? { type: "html", value: "<br>" } : node;
}

function tidy(node: RootContent, parent: Nodes): RootContent[] {
  if (node.type === "inlineMath" && parent.type === "paragraph" && node.data)
    return [{ type: "math", value: node.value }];
  if (node.type === "code") return [{ ...node, value: node.value.replace(/^\n+/, "").trimEnd() }];
  if (!("children" in node)) return [node];
  const children = tidyChildren(node);
  if (node.type === "paragraph") return splitAtFormulas(children);
  if (node.type === "tableCell") {
    const line = children.flatMap(inOneLine);
    trimEnds(line);
    return [breaksAsTags({ ...node, children: line } as RootContent)];
  }
  const [before, after] = /^(strong|emphasis|delete|link|heading)$/.test(node.type) ? trimEnds(children) : [[], []];
  const tidied = { ...node, children } as RootContent;
  if (node.type === "heading") return children.length > 0 ? [tidied] : [];
  return [...before, ...(children.length > 0 || node.type === "tableRow" ? [tidied] : []), ...after];
}

const tidyChildren = (parent: Extract<Nodes, { children: unknown }>): RootContent[] =>
  parent.children.flatMap((node) => tidy(node, parent));

/** One that has `data` is displayed, if it turns out to stand in a paragraph. */
export function formulaNode(tex: string, isDisplay: boolean): InlineMath[] {
  const value = nameBlanksInTex(tidyTex(tex));
  return value ? [{ type: "inlineMath", value, data: isDisplay ? {} : undefined }] : [];
}

const extensions = [gfmToMarkdown({ tablePipeAlign: false }), mathToMarkdown()];

export const writeMarkdown = (tree: Root): string =>
  toMarkdown({ type: "root", children: tidyChildren(tree) }, { extensions, bullet: "-" }).trim();
