/* Moodle's embedded answers: `{2:NUMERICAL:=5:0.1#Good~%50%5:1}` within a text. */
import type { Blank } from "@/lib/catalog/questions/cloze";
import { clozeOf } from "../answers/arranged";
import { oneOf } from "../answers/choice";
import { creditIn, targetIn, typedNumber, typedText } from "../answers/typed";
import { unfit, type BodyOf, type Reading } from "../question";
import { blankAt } from "../text/blank";
import { plainWords } from "../text/markdown";

const EMBEDDED = /\{(\d*(?:\.\d+)?):([A-Z_]+):((?:\\[^]|(?!\{\d*:[A-Z])[^\\}])*)\}/g;

export const hasEmbeddedAnswers = (text: string): boolean => text.search(EMBEDDED) >= 0;

function blankOf(kind: string, list: string, reading: Reading): Blank {
  const unescaped = (text = "") => text.replace(/\\([}#~/"\\])/g, "$1").trim();
  const entries = list
    .split(/(?<!\\)~/)
    .filter((entry) => entry.trim())
    .map((entry) => {
      const [opening = "", equals, weight] = /^\s*(?:(=)|%(-?[\d.,]+)%)?/.exec(entry) ?? [];
      const [answer, ...feedback] = entry.slice(opening.length).split(/(?<![\\&])#/);
      const credit = weight ? creditIn(weight) : equals ? 1 : 0;
      return { text: unescaped(answer), credit, feedback: reading.markdown(unescaped(feedback.join("#")), "auto") };
    });
  if (/^(NUMERICAL|NM)$/.test(kind))
    return typedNumber(
      entries.map((entry) => ({ ...entry, ...targetIn(entry.text) })),
      reading,
    );
  if (/^(SHORTANSWER(_C)?|SAC?|MWC?)$/.test(kind)) {
    const decoded = (text: string) => (/&[#\w]+;/.test(text) ? plainWords(reading.markdown(text, "html")) : text);
    const answers = entries.map((entry) => ({ ...entry, text: decoded(entry.text) }));
    return typedText(answers, reading, { wildcards: true, caseSensitive: kind.endsWith("C") });
  }
  if (!/^(MULTICHOICE(_[VH]?S?)?|MC[VH]?S?)$/.test(kind)) unfit(`Ogive has no blank of the kind ${kind}`);
  const answers = entries.map((entry) => ({ ...entry, text: reading.markdown(entry.text, "auto") }));
  return oneOf("drop_down", answers, reading, kind.endsWith("S"));
}

/** The blanks, and the text with their places held. */
export function embeddedAnswers(source: string, reading: Reading): { text: string; body: BodyOf<"cloze"> } {
  const parts: { blank: Blank; weight: number }[] = [];
  const text = source.replace(EMBEDDED, (_, weight: string, kind: string, list: string) =>
    blankAt(parts.push({ blank: blankOf(kind, list, reading), weight: Number(weight) || 1 })),
  );
  if (/\{\d*:[A-Za-z_]+:/.test(text)) unfit("one of its blanks is not written as Moodle writes them");
  return { text, body: clozeOf(parts) };
}
