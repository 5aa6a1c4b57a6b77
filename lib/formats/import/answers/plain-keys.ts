/* A typed answer is compared with its key letter by letter, so the key must not hold the markup of its file. */
import type { Content } from "@/lib/catalog/questions";
import type { Blank } from "@/lib/catalog/questions/cloze";
import { raisedOrLowered } from "../../small-characters";
import type { Reading } from "../question";
import { hasHtml, plainWords } from "../text/markdown";

/** What a learner would type for a text that may be HTML. H₂O is typed H2O, but 10² is not 102. */
export function typedForm(html: string, reading: Reading): string {
  const flat = html
    .replace(/<sup>([^<]*)<\/sup>/gi, (_, raised: string) => raisedOrLowered(raised, "sup") ?? `^${raised}`)
    .replace(/<\/?(?:i|em|s|del|strike)>/gi, "");
  return plainWords(reading.markdown(flat, "html"));
}

/** The answer to such a question may be markup itself. */
const ABOUT_MARKUP = /\b(x?html5?|xml|markup|tags?|entity|entities)\b/i;

export function withPlainKeys<Whole extends Content>(content: Whole, reading: Reading): Whole {
  if (ABOUT_MARKUP.test(content.prompt)) return content;
  const plain = (key: string) => (hasHtml(key) && typedForm(key, reading)) || key;
  function cleaned<Part extends Content | Blank>(part: Part): Part {
    const known: Content | Blank = part;
    if (known.type === "cloze") return { ...part, blanks: known.blanks.map(cleaned) };
    if (known.type !== "short_text") return part;
    return {
      ...part,
      key: [...new Set(known.key.map(plain))],
      other_answers: known.other_answers?.map((other) => ({ ...other, key: plain(other.key) })),
    };
  }
  return cleaned(content);
}
