/* A workbook's texts, whose runs may each have a font of their own (ECMA-376 part 1, 18.4). */
import { escapeHtml } from "../escape-html";
import { raisedOrLowered } from "../small-characters";
import { child, elements, textOf, type XmlElement } from "../xml";

export const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Without `rPh`, which holds how a Japanese word is read. */
const runsOf = (item: XmlElement) => elements(item, "t", "r");

const wordsOf = (run: XmlElement) => unescaped(textOf(run.name === "t" ? run : child(run, "t")));

export const plainString = (item: XmlElement): string => runsOf(item).map(wordsOf).join("");

function isSet(run: XmlElement, property: string): boolean {
  const setting = child(run, "rPr", property);
  return setting !== undefined && !/^(0|false|none)$/.test(setting.attributes.val ?? "");
}

/** Their elements in a workbook are named as in HTML. */
const EMPHASES = ["b", "i", "u"];

/** Raised and lowered characters are Unicode's where it has them. Others, and words that stand out, make it HTML. */
export function shownString(item: XmlElement): string {
  const runs = runsOf(item);
  if (!runs.some(({ name }) => name === "r")) return plainString(item);
  const visible = runs.filter((run) => wordsOf(run).trim());
  const telling = EMPHASES.filter((tag) => !visible.every((run) => isSet(run, tag)));
  const pieces = runs.map((run) => {
    const words = wordsOf(run);
    const tags = words.trim() ? telling.filter((tag) => isSet(run, tag)) : [];
    const shift = /^(sup|sub)/.exec(child(run, "rPr", "vertAlign")?.attributes.val ?? "")?.[1];
    const small = shift && raisedOrLowered(words, shift);
    return { words: small ?? words, tags: shift && small === undefined ? [...tags, shift] : tags };
  });
  if (pieces.every(({ tags }) => tags.length === 0)) return pieces.map(({ words }) => words).join("");
  return pieces
    .map(({ words, tags }) => tags.reduce((html, tag) => `<${tag}>${html}</${tag}>`, escapeHtml(words)))
    .join("");
}
