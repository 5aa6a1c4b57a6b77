/* What stands between the braces of a GIFT question. Escaped characters are held apart until a text is read. */
import { matchingOf } from "../answers/arranged";
import { isFull, oneOf, severalOf, trueOrFalse } from "../answers/choice";
import { creditIn, targetIn, typedNumber, typedText } from "../answers/typed";
import { unfit, type Body, type Reading, type TextFormat } from "../question";
import { verdictIn } from "../vocabulary";

const ESCAPABLE = "\\~=#{}:n";
const HELD_FROM = 0xe010;

export const holdEscapes = (text: string): string =>
  text.replace(/\\([\\~=#{}:n])/g, (_, escaped: string) => hold(escaped));

const hold = (character: string) => String.fromCharCode(HELD_FROM + ESCAPABLE.indexOf(character));

/** Moodle wants the marks within a formula escaped too, but they can only be the formula's. */
export const holdFormulas = (held: string): string =>
  held.replace(/\\\((?:(?!\\[()]).)*\\\)|\$\$[^$\n]*\$\$/g, (tex) =>
    /\{\s*=|[~#]/.test(tex) || tex.split("{").length !== tex.split("}").length ? tex : tex.replace(/[{}=]/g, hold),
  );

/** Authors write `\(a \neq b\)` without doubling the backslash, and do not mean a new line. */
const TEX_N = /\uE017(?=(?:eq|e|u|eg|ot|otin|abla|leq|geq|mid|i)(?![a-z]))/g;

export const released = (text: string): string =>
  text
    .replace(/\\\((?:(?!\\[()]).)*\\\)|\$\$[^$]*\$\$/g, (tex) => tex.replace(TEX_N, "\\n"))
    .replace(/[\uE010-\uE017]/g, (held) => ESCAPABLE.charAt(held.charCodeAt(0) - HELD_FROM).replace("n", "\n"))
    .trim();

const formats: Record<string, TextFormat> = { html: "html", markdown: "markdown", plain: "plain", moodle: "auto" };

export function splitFormat(text: string, usual: TextFormat): [TextFormat, string] {
  const [marker = "", name = ""] = /^\s*\[(html|markdown|plain|moodle)\]/.exec(text) ?? [];
  return [formats[name] ?? usual, text.slice(marker.length)];
}

type GiftText = (held?: string) => string;

function entriesOf(held: string, text: GiftText) {
  return held
    .split(/(?=[=~])/)
    .filter((entry) => entry.trim())
    .map((entry) => {
      const [opening = "", sign, weight] = /^\s*([=~])?\s*(?:%(-?[\d.,]+)%)?/.exec(entry) ?? [];
      const [answer = "", ...feedback] = entry.slice(opening.length).split("#");
      const credit = weight ? creditIn(weight) : Number(sign !== "~");
      return { sign, answer, credit, feedback: text(feedback.join("#")) };
    });
}

export function giftBody(between: string, text: GiftText, reading: Reading): Body {
  const held = between.trim();
  if (held === "") return { type: "open_text" };
  if (held.startsWith("#")) {
    const entries = entriesOf(held.slice(1), text);
    return typedNumber(
      entries.map((entry) => ({ ...entry, ...targetIn(released(entry.answer)) })),
      reading,
    );
  }
  const [verdict = "", wrong, right] = held.split("#");
  const isTrue = /^[TF]$/i.test(verdict.trim()) ? /^t/i.test(verdict) : verdictIn(verdict);
  if (isTrue !== undefined) return trueOrFalse(isTrue, text(right), text(wrong));

  if (held.includes("~")) {
    const entries = entriesOf(held, text);
    if (!entries[0]?.sign) unfit("its first option has no = or ~ before it");
    // An = within a line of options is a new right answer to Moodle, and seldom to the author.
    const lines = held.split("\n").filter((line) => line.trim());
    if (
      lines.length > 1 &&
      entries.filter(({ sign }) => sign === "=").length > 1 &&
      lines.some((line) => /^\s*[=~][^=~]*=/.test(line))
    )
      unfit("an = within an answer or its feedback would begin another right answer; write \\=");
    // Moodle shuffles them, so authors often put the right one first.
    const answers = entries.map((entry) => ({
      ...entry,
      text: text(entry.answer),
      fixed: /\b(all|none|both) of the\b/i.test(entry.answer),
    }));
    const full = answers.filter(({ credit }) => isFull(credit)).length;
    if (full > 1) reading.warn("several options earn full marks, so any one of them is right");
    return full > 0 ? oneOf("single_choice", answers, reading, true) : severalOf(answers, { shuffle: true });
  }
  if (held.startsWith("=") && held.includes("->")) {
    const pairs = held
      .split("=")
      .slice(1)
      .map((pair) => pair.split("->"));
    if (pairs.some((pair) => pair.length < 2)) unfit("one of its pairs has no ->");
    return matchingOf(pairs.map(([left, ...match]) => ({ text: text(left), match: text(match.join("->")) })));
  }
  const answers = entriesOf(held, text).map((entry) => ({
    ...entry,
    text: released(splitFormat(entry.answer, "plain")[1]),
  }));
  return typedText(answers, reading, { wildcards: true });
}
