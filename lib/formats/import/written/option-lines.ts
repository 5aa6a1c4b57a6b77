/* Lines that begin with an option's letter, and lines that hold several options. */
import { isLabelAt, LETTER, placeOfLetter } from "../labels";
import { linesOf, partOf, type Line } from "./line";

const MARK = "[*✓✔✅☑☒+]";
const OPTION = new RegExp(
  String.raw`^(?<star>${MARK}\s*|\[[xX]\]\s*)?(?:[-•]\s+)?(?!\[[xX]\])[(（[]?(?<label>${LETTER})(?<mark>\s?[.)）\]、．:：]\)?|\s?[-–]\s|(?<=[①-⑩ⓐ-ⓗ]))`,
  "u",
);
/** As chats and Markdown write a bold line. */
const BOLD = /^\*\*(?=\S)(.*\S)\*\*$/s;

export interface OptionLine {
  label: string;
  /** What follows the label, such as a point or a bracket. */
  mark: string;
  /** Whether a star or a tick stands before its label. */
  isStarred: boolean;
  /** The styles of the label itself. */
  labelStyle: number;
  rest: Line;
}

export function optionIn(whole: Line): OptionLine | undefined {
  const isBold = BOLD.test(whole.text);
  const line = isBold ? partOf(whole, 2, whole.text.length - 2) : whole;
  const found = OPTION.exec(line.text);
  const { star, label = "", mark = "" } = found?.groups ?? {};
  // An abbreviation such as "e.g." or "A.D." is no label.
  if (!found || placeOfLetter(label) < 0 || /^\p{L}\.\p{L}\.(\s|$)/u.test(line.text)) return undefined;
  return {
    label,
    mark: mark.trim(),
    isStarred: star !== undefined || isBold,
    labelStyle: line.styles?.[found[0].lastIndexOf(label)] ?? 0,
    rest: partOf(line, found[0].length),
  };
}

const LATER_LABEL = new RegExp(
  String.raw`(?<=\s|[。？）])\*?[(（]?(${LETTER})(?:[)）、．]|\.(?!\p{L}\.)|(?<=[①-⑩]))`,
  "gu",
);

/** "A. red  B. blue  C. green", with or without its question before it, as a line for each. */
function splitLine(line: Line, next: Line | undefined): Line[] {
  const own = optionIn(line);
  let place = own ? placeOfLetter(own.label) + 1 : 0;
  const following = next && optionIn(next);
  if (following && isLabelAt(following.label, place)) return [line];
  const cuts: number[] = [];
  for (const { index, 1: label = "" } of line.text.matchAll(LATER_LABEL)) {
    if (index < 2 || !isLabelAt(label, place)) continue;
    cuts.push(index);
    place++;
  }
  const isSpaced = cuts.every((at) => /(\t|\s\s|\u3000)$/.test(line.text.slice(Math.max(0, at - 2), at)));
  const count = cuts.length + Number(own !== undefined);
  const isContinued = following !== undefined && isLabelAt(following.label, place);
  const isSure = isSpaced || count > 2 || (own !== undefined && (isContinued || place > 3));
  if (count < 2 || !isSure) return [line];
  return [0, ...cuts].map((from, at) => ({ ...partOf(line, from, cuts[at]), isApart: at === 0 && line.isApart }));
}

export const withOptionsApart = (lines: readonly Line[]): Line[] =>
  lines.flatMap((line, at) => splitLine(line, lines[at + 1]));

/** A table's cell that has a question and, below it, its options. */
export function splitOptions(cell: string): { question: string; options: string[]; labels: string[] } | undefined {
  if (!/[.)）、]/.test(cell)) return undefined;
  const lines = withOptionsApart(linesOf(cell));
  const found = lines.map(optionIn);
  const first = found.findLastIndex((option) => option && isLabelAt(option.label, 0));
  const options = found.slice(first).filter((option, at): option is OptionLine => isLabelAt(option?.label ?? "", at));
  if (first < 1 || options.length < 2 || first + options.length < lines.length) return undefined;
  const stem = lines.slice(0, first).map(({ text }) => text);
  return {
    question: stem.join("\n"),
    options: options.map(({ rest }) => rest.text),
    labels: options.map(({ label }) => label),
  };
}
