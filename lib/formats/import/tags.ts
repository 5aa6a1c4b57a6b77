import { asId } from "@/lib/catalog/fields";
import { idFor } from "./ids";
import { filled } from "./question";

/** Tags follow the rule for ids, which people's words do not. */
export const tagsOf = (words: readonly string[]): string[] | undefined =>
  filled([
    ...new Set(
      words
        .filter((word) => word.trim())
        .map((word) => (/^[\w-]{1,36}$/.test(word) ? word : asId(word) || idFor(word))),
    ),
  ]);
