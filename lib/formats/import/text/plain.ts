import type { PhrasingContent } from "mdast";
import { FORMULA, formulaIn } from "./tex";
import { formulaNode, writeMarkdown } from "./tidy-markdown";

const FORMULAS = new RegExp(FORMULA, "g");

const linesOf = (text: string): PhrasingContent[] =>
  text
    .split(/ ?\n ?/)
    .flatMap((value, at): PhrasingContent[] => [
      ...(at > 0 ? [{ type: "break" } as const] : []),
      ...(value ? [{ type: "text", value } as const] : []),
    ]);

function phrasesOf(paragraph: string): PhrasingContent[] {
  let from = 0;
  const phrases = [...paragraph.matchAll(FORMULAS)].flatMap(({ 0: whole, index, groups = {} }) => {
    const before = paragraph.slice(from, index);
    const { tex = "", isDisplay } = formulaIn(groups);
    from = index + whole.length;
    return [...linesOf(before), ...formulaNode(tex, isDisplay)];
  });
  return [...phrases, ...linesOf(paragraph.slice(from))];
}

/** A line that opens a block, with a deeper one below it. */
const CODE_BLOCK = /^([ \t]*)\S.*[:{] *\n\1[ \t]+\S/m;

/** In a program, indentation is meaning. Markdown would drop ordinary spaces there. */
const withCodeIndented = (text: string) =>
  CODE_BLOCK.test(text)
    ? text.replace(/^[ \t]+(?=\S)/gm, (indent) => indent.replaceAll("\t", "    ").replaceAll(" ", "\u00a0"))
    : text;

/** Markdown that shows a text as it was typed, with its formulas set. */
export function plainToMarkdown(text: string): string {
  const paragraphs = withCodeIndented(text)
    .replace(/[ \t]+/g, " ")
    .split(/\n(?: ?\n)+/);
  return writeMarkdown({
    type: "root",
    children: paragraphs.map((paragraph) => ({ type: "paragraph", children: phrasesOf(paragraph) })),
  });
}
