/* The right options, where an author has marked them in place: with a star, a tick, bold type or a highlighter. */
import { unfit } from "../question";
import { anyOf, isWord, RIGHT } from "../vocabulary";
import type { Option } from "./blocks";
import { partOf, Style, stylesThroughout, type Line } from "./line";

const isRightWord = isWord(`${RIGHT}(?:answer)?|${anyOf("answer x")}`);

/** The line without the star, tick or "(correct)" at one of its ends; nothing if it has none. */
function unstarred(line: Line): Line | undefined {
  const { text } = line;
  if (/^\*\*\S.*\*\*$/s.test(text)) return partOf(line, 2, text.length - 2);
  if (/^(\*(?!\*)|[✓✔✅])./u.test(text) && !text.endsWith("*")) return partOf(line, 1);
  const ending = /(?:\s*(?:\*{1,3}|[✓✔✅√]\uFE0F?)|\s\+|\s[([]([^()[\]]{1,30})[)\]])$/u.exec(text.slice(-40));
  const isMark =
    ending &&
    ending[0].length < text.length &&
    (ending[1] === undefined || (ending[1] !== "x" && isRightWord(ending[1])));
  return isMark ? partOf(line, 0, text.length - ending[0].length) : undefined;
}

/** Italics are for names and foreign words, and say nothing of the key. */
export const KEY_STYLES = [Style.highlight, Style.bold, Style.underline, Style.colour];

export interface MarkedKey {
  /** The options, without the marks. */
  options: Option[];
  /** Empty if none stands out. */
  places: number[];
}

const placesWhere = (options: readonly Option[], holds: (option: Option) => boolean) => {
  const places = options.flatMap((option, at) => (holds(option) ? at : []));
  return places.length < options.length ? places : [];
};

export function markedKey(options: Option[]): MarkedKey {
  const starred = options.flatMap(({ isStarred }, at) => (isStarred ? at : []));
  if (starred.length > 0) return { options, places: starred };
  const bare = (option: Option) =>
    option.lines.length === 1 && option.lines[0] ? unstarred(option.lines[0]) : undefined;
  const ticked = placesWhere(options, (option) => bare(option) !== undefined);
  if (ticked.length > 0) {
    const without = options.map((option) => ({ ...option, lines: [bare(option) ?? option.lines].flat() }));
    return { options: without, places: ticked };
  }
  if (!options[0]?.lines[0]?.styles) return { options, places: [] };
  const styles = new Map(options.map((option) => [option, stylesThroughout(option.lines)]));
  const byWords = KEY_STYLES.map((style) => placesWhere(options, (option) => ((styles.get(option) ?? 0) & style) > 0));
  const byLabel = KEY_STYLES.map((style) => placesWhere(options, ({ labelStyle }) => (labelStyle & style) > 0));
  const [first = [], ...others] = (byWords.flat().length > 0 ? byWords : byLabel).filter(({ length }) => length > 0);
  if (others.some((other) => other.join() !== first.join()))
    unfit("different options are bold, underlined, coloured or highlighted; mark only the right ones");
  return { options, places: first };
}
