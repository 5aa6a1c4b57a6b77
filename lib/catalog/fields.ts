import { z } from "zod";
import { quote } from "@/lib/validation";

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

export const filledText = text.refine((value) => value.trim() !== "", "must not be empty");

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
