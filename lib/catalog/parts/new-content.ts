import type { Content, ContentOf, ContentType } from "../questions";
import { BLANK, type Blank } from "../questions/cloze";
import type { CatalogItem } from "../schema";

const lettered = (...texts: string[]) => texts.map((text, at) => ({ id: String.fromCharCode(97 + at), text }));
const choices = { options: lettered("", ""), key: "" };

/** None has a right answer yet, where that can be avoided, so that none is published with one that nobody chose. */
const emptyFields: { [Type in ContentType]: Partial<ContentOf<Type>> } = {
  single_choice: choices,
  multiple_choice: { ...choices, key: [] },
  true_false: {},
  drop_down: choices,
  short_text: { key: [""] },
  numeric: { key: "" },
  cloze: { blanks: [] },
  matching: { pairs: [0, 1].map(() => ({ text: "", match: "" })) },
  ordering: { key: ["", ""] },
  slider: { min: 0, max: 100 },
  rating: { options: lettered("Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree") },
  flashcard: { back: "" },
  open_text: {},
  theory: {},
};

export const newBlank = (type: Blank["type"]) => ({ type, ...emptyFields[type] }) as Blank;

/** What of `old` has a place in the new type. The result is unfinished until it has been validated. */
function contentOfType(type: ContentType, old: Content | undefined): Content {
  const content = { type, prompt: old?.prompt ?? "", ...emptyFields[type] } as Content;
  if (!old || old.type === "theory" || content.type === "theory") return content;
  if (content.type === "rating" || old.type === "rating") return content;
  const { hints, explanation, feedback } = old;
  const kept = { ...content, hints, explanation, feedback };
  if (!("options" in old && "options" in kept)) return kept;
  const { options, shuffle } = old;
  const keys = [old.key].flat().filter(Boolean);
  if (kept.type === "multiple_choice") return { ...kept, options, shuffle, key: keys };
  return { ...kept, options, shuffle, key: keys.length === 1 ? keys.join() : "" };
}

export const asType = (item: CatalogItem, type: ContentType): CatalogItem => ({
  ...item,
  scorable: type !== "theory",
  content_type: item.content && item.content_type === item.content.type ? type : item.content_type,
  content: contentOfType(type, item.content),
});

const NAME_LENGTH = 80;

const signs = new Map(
  Object.entries({
    times: "×",
    cdot: "·",
    div: "÷",
    pm: "±",
    le: "≤",
    ge: "≥",
    ne: "≠",
    pi: "π",
    sqrt: "√",
    left: "",
    right: "",
    text: "",
  }),
);
const grouped = (term: string) => (/^\w+$/.test(term) ? term : `(${term})`);

/** Learners read names in a session's summary, where TeX is not set. */
const withoutTex = (text: string) =>
  text
    .replace(
      /\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g,
      (_, top: string, bottom: string) => `${grouped(top)}/${grouped(bottom)}`,
    )
    .replace(/\\([a-z]+|\W)/gi, (_, command: string) => signs.get(command) ?? command);

function nameFrom(prompt: string): string {
  const words = prompt
    .replace(/!?\[([^\]]{0,500})\]\([^)]{0,500}\)/g, "$1")
    .replace(BLANK, "…")
    .replace(/(?<!\\)\$|\*\*|`|^#+/gm, "")
    .replace(/\s+/g, " ");
  const letters = Array.from(withoutTex(words).trim());
  return letters.length > NAME_LENGTH ? `${letters.slice(0, NAME_LENGTH - 1).join("")}…` : letters.join("");
}

/** A question's name follows its prompt until the author gives it another. A card's is its title. */
export function withContent(item: CatalogItem, content: Content): CatalogItem {
  const follows = item.scorable && ["", nameFrom(item.content?.prompt ?? "")].includes(item.display_name);
  return { ...item, content, display_name: follows ? nameFrom(content.prompt) : item.display_name };
}
