import { MathMLToLaTeX } from "mathml-to-latex";

const WITHIN_BRACKETS = String.raw`\\\((?<inline>(?:(?!\\[()])[^])+)\\\)|\\\[(?<display>(?:\\\\|(?!\\[[\]])[^\\]|\\[^[\]\\])+)\\\]`;
const WITHIN_TAGS = String.raw`\[(?:tex|latex)\](?<tagged>(?:(?!\[\/?(?:tex|latex)\])[^])+)\[\/(?:tex|latex)\]`;
const WITHIN_DOUBLE_DOLLARS = String.raw`\$\$(?<doubled>(?:\\\$|[^$])+)\$\$`;
/** Pandoc's rule, made stricter, so that prices and the variables of programs stay text. */
const WITHIN_DOLLARS = String.raw`(?<![\w\\$])\$(?<single>(?![\s$])[^$\n]*[^\s\\$])\$(?![\w$])`;

/** A formula, in any of the ways that people and MathJax mark one. */
export const FORMULA = [WITHIN_BRACKETS, WITHIN_TAGS, WITHIN_DOUBLE_DOLLARS, WITHIN_DOLLARS].join("|");

export type Groups = Record<string, string | undefined>;

export const formulaIn = ({ inline, display, tagged, doubled, single }: Groups) => ({
  tex: inline ?? display ?? tagged ?? doubled ?? single,
  /** `$$` within a line is Moodle's old mark for any formula. */
  isDisplay:
    display !== undefined || /\\begin\{(equation|align|gather|eqnarray|multline)/.test(doubled ?? inline ?? ""),
});

/** KaTeX numbers or refuses some environments that MathJax takes. */
export const tidyTex = (tex: string): string =>
  tex
    .replace(/\\(begin|end)\{(?:equation|displaymath)\*?\}/g, "")
    .replace(/\\(begin|end)\{(?:align|eqnarray)\*?\}/g, "\\$1{aligned}")
    .replace(/\s+/g, " ")
    .replace(/(?<!\\) $|^ /g, "");

export function mathmlToTex(mathml: string): string | undefined {
  try {
    return MathMLToLaTeX.convert(mathml);
  } catch {
    return undefined;
  }
}
