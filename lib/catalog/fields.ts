import { z } from "zod";
import { problem } from "@/lib/errors";
import { failsAs, quote } from "@/lib/validation";

// The editor checks items in the browser, where the pages' security policy forbids the code that zod would compile.
if ("document" in globalThis) z.config({ jitless: true });

export const ID_PATTERN = /^[a-zA-Z0-9_-]{1,36}$/;

/** Sana's rule for every id and tag. */
export const id = z.string().regex(ID_PATTERN, {
  error: ({ input }) => `${quote(String(input))} must be 1 to 36 letters, digits, hyphens or underscores`,
});

/** Text that Postgres can hold: no NUL, and no half of a surrogate pair. */
export const text = z
  .string()
  .refine((value) => !value.includes("\0") && !/\p{Surrogate}/u.test(value), "contains a character that is not text");

export const filledText = text.refine((value) => value.trim() !== "", failsAs("empty"));

export const share = z.number().min(0).max(1);

/** The nearest that a name comes to an id or tag: "Année 2" gives "Annee-2". Empty if it has no Latin letter or digit. */
export const asId = (name: string): string =>
  (
    name
      .normalize("NFKD")
      .replace(/\p{Mark}/gu, "")
      .match(/\w+/g) ?? []
  )
    .join("-")
    .slice(0, 36);

function isLanguage(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length > 0 && /^[a-z]{2,3}(-|$)/i.test(tag);
  } catch {
    return false;
  }
}

/** A BCP 47 tag, such as `de` or `pt-BR`. */
export const language = z.string().max(35).refine(isLanguage, failsAs("not_a_language"));

export const VARIABLE_NAME = /^[a-zA-Z][a-zA-Z0-9_]{0,29}$/;
export const PLACEHOLDER = /\{\{ ?([a-zA-Z][a-zA-Z0-9_]{0,29}) ?\}\}/g;

export const hasPlaceholder = (value: unknown): boolean => typeof value === "string" && value.search(PLACEHOLDER) >= 0;

/** The variable that a text stands for, if it is one placeholder and nothing else. */
export const soleVariable = (value: string): string | undefined =>
  new RegExp(`^${PLACEHOLDER.source}$`).exec(value.trim())?.[1];

/** In place of a number or of true or false. */
export const placeholder = z.string().regex(new RegExp(`^${PLACEHOLDER.source}$`));

export const numberOrVariable = z.union([z.number(), placeholder], {
  error: ({ input }) => problem("", input === undefined ? "required" : "wrong_type", { expected: "number" }).message,
});
