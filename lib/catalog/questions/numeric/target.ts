import { z } from "zod";
import { failsAs } from "@/lib/validation";
import { hasPlaceholder, text } from "../../fields";
import { readNumber, splitSign, writeNumber, type TypedNumber } from "../typed-number";
import { inEnglish } from "../words";

export function readKey(key: number | string, language?: string): TypedNumber | "ambiguous" | undefined {
  if (typeof key === "number") return { value: key, form: Number.isInteger(key) ? "whole" : "decimal" };
  return readNumber(splitSign(key).bare, language);
}

/** A number that an answer is compared with. Whether 1,250 can be read waits for the course's language. */
export const targetFields = {
  key: z
    .union([z.number(), text], { error: 'must be a number, or a fraction in quotes such as "2/3"' })
    .refine((key) => hasPlaceholder(key) || readKey(key) !== undefined, failsAs("not_a_number_key")),
  /** The largest difference from the key that is still right. */
  tolerance: z.number().min(0).optional(),
  /** The same as a share of the key: 0.01 is 1%. With both, the wider counts. */
  relative_tolerance: z.number().min(0).optional(),
};

export type Target = z.infer<z.ZodObject<typeof targetFields>>;

export function valueOf({ key }: Target, language?: string): number {
  const number = readKey(key, language);
  return typeof number === "object" ? number.value : NaN;
}

/** Relative slack for binary rounding, so that 0.3 lies within 0.1 of 0.4. */
const ROUNDING = 1e-13;

export function isNear(value: number, target: Target, language?: string): boolean {
  const expected = valueOf(target, language);
  const margin = Math.max(target.tolerance ?? 0, (target.relative_tolerance ?? 0) * Math.abs(expected));
  return Math.abs(value - expected) <= margin + ROUNDING * (Math.abs(expected) + margin);
}

/** A tolerance this wide is how other programs' "any other answer" is kept. */
const ANY_NUMBER = 1e100;

export function targetText({ key, tolerance, relative_tolerance }: Target, unit = "", language?: string): string {
  if (tolerance && tolerance > ANY_NUMBER) return inEnglish("key.any_number");
  const margins = [tolerance, relative_tolerance && `${Number((100 * relative_tolerance).toPrecision(12))}%`];
  const written = margins.flatMap((margin) => (margin ? ` ± ${writeNumber(margin, language)}` : []));
  return `${typeof key === "number" ? writeNumber(key, language) : key}${written.join("")} ${unit}`.trim();
}
