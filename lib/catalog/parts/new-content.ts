import { helpOf, isQuestion, markedBy, questionType, type Content, type ContentType } from "../questions";
import { BLANK } from "../questions/cloze";
import type { CatalogItem } from "../schema";
import type { Template } from "../variables/schema";

/** What of `old` has a place in the new type. The result is unfinished until it has been validated. */
function contentOfType(type: ContentType, old: Content | undefined): Content {
  const prompt = old?.prompt ?? "";
  if (type === "theory") return { type, prompt };
  const rules = questionType({ type });
  const content = { type, prompt, ...rules.defaults } as Content;
  if (!isQuestion(old) || markedBy(old) === "scale" || markedBy(content) === "scale") return content;
  const { variables, require, language } = old as Template & { language?: string };
  const kept = Object.entries({ variables, require, language }).filter(([, value]) => value !== undefined);
  return { ...content, ...helpOf(old), ...Object.fromEntries(kept), ...rules.takeOver?.(old) } as Content;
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
