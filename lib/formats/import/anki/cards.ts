/* Anki's cards: two sides of HTML, or a text with deletions such as {{c1::Paris::a city}}. */
import { clozeOf } from "../answers/arranged";
import { typedForm } from "../answers/plain-keys";
import { typedText } from "../answers/typed";
import { filled, unfit, type FindFile, type Question, type Reading } from "../question";
import { blankAt } from "../text/blank";

/** One that has no other within it. */
const DELETION = /\{\{c(\d+(?:,\d+)*)::((?:(?!\{\{c\d|\}\}(?!\}))[^])*)\}\}/g;

/** Each makes a card. */
export const deletionNumbers = (text: string): number[] =>
  [
    ...new Set(
      Array.from(text.matchAll(/\{\{c(\d+(?:,\d+)*)::/g), ([, numbers = ""]) => numbers.split(",").map(Number)).flat(),
    ),
  ].sort((a, b) => a - b);

const DEEPEST_DELETION = 8;

/** `hide` writes the deletions of this number. The others show their text. */
function withDeletions(text: string, number: number, hide: (answer: string, hint?: string) => string): string {
  let result = text;
  for (let depth = 0; depth < DEEPEST_DELETION; depth++)
    result = result.replace(DELETION, (_, numbers: string, inner: string) => {
      const [answer = "", hint] = inner.split("::");
      return numbers.split(",").map(Number).includes(number) ? hide(answer, hint) : answer;
    });
  return result;
}

function sideOf(html: string, reading: Reading, find?: FindFile): string {
  const silent = html.replace(/\[sound:[^\][]*\]|\[anki:tts[^\][]*\][^[]*\[\/anki:tts\]/g, "");
  if (silent !== html) reading.warn("its sound is left out");
  const withTex = silent
    .replace(/\[(\/?)\$(\$?)\]/g, (_, end: string, display: string) =>
      display ? (end ? "\\]" : "\\[") : end ? "\\)" : "\\(",
    )
    .replace(/\[latex\]((?:(?!\[\/?latex\])[^])*)\[\/latex\]/g, (whole, tex: string) =>
      /\$|\\[([]/.test(tex) ? tex : whole,
    );
  return reading.markdown(withTex, "html", find);
}

type Content = NonNullable<Question["content"]>;

export function flashcardOf(front: string, back: string, reading: Reading, find?: FindFile): Content {
  const prompt = sideOf(front, reading, find);
  return {
    type: "flashcard",
    prompt,
    back: filled(sideOf(back, reading, find)) ?? unfit("it has nothing on its back"),
  };
}

/** Nobody would type a longer one word for word. */
const LONGEST_TYPED_ANSWER = 40;

/** The card of one deletion: blanks to type in or, where that would be too much to ask, a flashcard. */
export function clozeCardOf(text: string, extra: string, number: number, reading: Reading, find?: FindFile): Content {
  if (text.includes("image-occlusion:")) unfit("Ogive has no card that hides part of a picture");
  const hidden: string[] = [];
  const withBlanks = withDeletions(
    text,
    number,
    (answer, hint) => blankAt(hidden.push(answer)) + (hint ? ` (${hint})` : ""),
  );
  if (hidden.length === 0) unfit(`it has no deletion c${number}`);
  const explanation = filled(sideOf(extra, reading, find));
  const keys = hidden.map((answer) => (/<img|\\|\[\$|\uE000/.test(answer) ? "" : typedForm(answer, reading)));
  if (keys.every((key) => key && key.length <= LONGEST_TYPED_ANSWER)) {
    const blanks = keys.map((key) => ({ blank: typedText([{ text: key, credit: 1 }], reading) }));
    return { ...clozeOf(blanks), prompt: sideOf(withBlanks, reading, find), explanation };
  }
  const front = withDeletions(text, number, (_, hint) => `[${hint ?? "…"}]`);
  const back = withDeletions(text, number, (answer) => answer);
  return { type: "flashcard", prompt: sideOf(front, reading, find), back: sideOf(back, reading, find), explanation };
}

/** Every collection has a deck of this name, which says nothing. */
export const deckPath = (deck: string): string[][] | undefined =>
  deck && deck !== "Default" ? [deck.split("::").map((name) => name.trim())] : undefined;
