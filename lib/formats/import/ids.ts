import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { asId, ID_PATTERN } from "@/lib/catalog/fields";
import type { Question } from "./question";
import { plainWords } from "./text/markdown";

export const digest = (text: string): string => bytesToHex(sha256(new TextEncoder().encode(text))).slice(0, 10);

/** An id that recalls a name, and is the same whenever `identity` is. */
export const idFor = (name: string, identity = name): string =>
  [asId(name.slice(0, 100)).toLowerCase().slice(0, 25).replace(/-$/, ""), digest(identity)].filter(Boolean).join("-");

/** The part of such an id that recalls the name. */
export const stemOf = (id: string): string => id.replace(/-?[\da-f]{10}$/, "");

export const wordingOf = (text: string): string => text.normalize().replace(/\s+/g, " ");

export const soundId = (given: string): string => (ID_PATTERN.test(given) ? given : idFor(given));

/** Such a name would also be that of another file's question. */
const SAYS_NOTHING = /^[^\p{L}]*(q|no|nr|item|question|frage|pregunta|vraag|domanda|untitled)?[^\p{L}]*$/iu;

/** Ids for questions whose file gives none: from the name if that is telling and its own, and otherwise from the wording. */
export function idMaker(questions: readonly Question[], taken: ReadonlySet<string>) {
  const uses = new Map<string | undefined, number>();
  for (const { display_name } of questions) uses.set(display_name, (uses.get(display_name) ?? 0) + 1);
  const repeats = new Map<string, number>();
  return ({ display_name: name = "", content }: Question): string => {
    const isTelling = uses.get(name) === 1 && !SAYS_NOTHING.test(name);
    const identity = wordingOf(isTelling ? name : (content?.prompt ?? name));
    for (;;) {
      const repeat = repeats.get(identity) ?? 0;
      repeats.set(identity, repeat + 1);
      const id = idFor(plainWords(identity.slice(0, 200)), repeat ? `${repeat} ${identity}` : identity);
      if (!taken.has(id)) return id;
    }
  };
}
