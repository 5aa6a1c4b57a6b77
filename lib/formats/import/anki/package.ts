/* Fills in the templates of an Anki package's cards. */
import { allBut } from "../details";
import { idFor } from "../ids";
import { unfit, type Intake } from "../question";
import { tagsOf } from "../tags";
import { unescapeAddress } from "../text/find-image";
import { clozeCardOf, deckPath, flashcardOf } from "./cards";
import type { AnkiCard, AnkiCollection } from "./collection";

const TAG = /\{\{([#^/]?)([^{}]*)\}\}/;

/** `keeps` says which fields are written, by their filters, such as `type` and `cloze`. */
function filledIn(
  template: string,
  { type, values }: AnkiCard,
  keeps: (filters: string[], name: string) => boolean,
): string {
  const valueOf = (name: string) => values[type.fields.indexOf(name)] ?? "";
  const pieces = template.split(TAG);
  // Whether each section that is open shows its content.
  const sections: boolean[] = [];
  let html = pieces[0] ?? "";
  for (let at = 1; at < pieces.length; at += 3) {
    const [sign, inner = "", after = ""] = pieces.slice(at, at + 3);
    const filters = inner.split(":").map((part) => part.trim());
    const name = filters.pop() ?? "";
    if (sign === "/") sections.pop();
    else if (sign) sections.push((valueOf(name).trim() !== "") === (sign === "#"));
    if (sections.includes(false)) continue;
    html +=
      (!sign && !filters.some((filter) => filter.startsWith("tts")) && keeps(filters, name) ? valueOf(name) : "") +
      after;
  }
  return html;
}

/** The back repeats the front above a rule. */
const withoutFront = (back: string) =>
  back.replace(/^[^]*<hr id=["']?answer["']?\s*\/?>|^\s*\{\{FrontSide\}\}\s*<hr\s*\/?>/, "");

export function readAnkiCards({ cards, findMedia }: AnkiCollection, intake: Intake): void {
  const find = (address: string) => findMedia(address.normalize()) ?? findMedia(unescapeAddress(address));
  intake.lacks(allBut());
  intake.announce(cards.length);
  intake.title(deckPath(cards[0]?.deck ?? "")?.[0]?.[0]);
  for (const [at, card] of cards.entries()) {
    const { guid, ordinal, type, values, tags, deck } = card;
    intake.add(`card ${at + 1}`, values[0] ?? "", (reading) => {
      const isCloze = /\{\{[^{}]*cloze:/.test(type.templates[0]?.front ?? "");
      const template = type.templates[isCloze ? 0 : ordinal] ?? unfit("its template is missing");
      const front = filledIn(template.front, card, (filters) => !filters.includes("type") && !filters.includes("hint"));
      const back = filledIn(withoutFront(template.back), card, (filters) => !filters.includes("cloze"));
      return {
        item_id: idFor("anki", `${guid} ${ordinal}`),
        content: isCloze
          ? clozeCardOf(front, back, ordinal + 1, reading, find)
          : flashcardOf(front, back, reading, find),
        tags: tagsOf(tags),
        topics: deckPath(deck),
      };
    });
  }
}
