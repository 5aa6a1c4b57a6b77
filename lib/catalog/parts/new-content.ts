import { helpOf, isQuestion, markedBy, questionType, type Content, type ContentType } from "../questions";
import { BLANK } from "../questions/cloze";
import type { CatalogItem } from "../schema";
import type { Template } from "../variables/schema";
import { isSame, type Part } from "./parts";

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

/** `earlier` was of this type. What `old` had no place for, or has left as it was given, comes back from it. */
function restored(old: Content, earlier: Content): Content {
  const { type } = earlier;
  const fresh: Part = contentOfType(type, old);
  const blank: Part = contentOfType(type, undefined);
  const untouched: Part = contentOfType(type, contentOfType(old.type, earlier));
  const before: Part = earlier;
  const fields = Object.keys({ ...before, ...fresh }).map((name) => {
    const isUnfilled = name !== "prompt" && name in blank && isSame(fresh[name], blank[name]);
    return [name, isUnfilled || isSame(fresh[name], untouched[name]) ? before[name] : fresh[name]];
  });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as Content;
}

/** `earlier` is its content when it last had this type. */
export const asType = (item: CatalogItem, type: ContentType, earlier?: Content): CatalogItem => ({
  ...item,
  scorable: type !== "theory",
  content_type: item.content && item.content_type === item.content.type ? type : item.content_type,
  content: earlier && item.content ? restored(item.content, earlier) : contentOfType(type, item.content),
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
export const isNamedByPrompt = ({ scorable, display_name, content }: CatalogItem): boolean =>
  scorable && ["", nameFrom(content?.prompt ?? "")].includes(display_name);

export const withContent = (item: CatalogItem, content: Content): CatalogItem => ({
  ...item,
  content,
  display_name: isNamedByPrompt(item) ? nameFrom(content.prompt) : item.display_name,
});
