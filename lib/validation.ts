import type { z } from "zod";
import { invalidInput, type Problem } from "@/lib/errors";

/** `["items", 3, "item_id"]` as `items[3].item_id`. */
export function formatPath(path: readonly PropertyKey[]): string {
  return path.map((key, at) => (typeof key === "number" ? `[${key}]` : `${at > 0 ? "." : ""}${String(key)}`)).join("");
}

/** A value as it appears in a message: quoted, and cut short. */
export function quote(value: string): string {
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Deeper than any field that a schema reads. */
const DEEPEST_FIELD = 12;

/** Many JSON clients write `null` for a field they do not set; it means the same as leaving the field out. */
export function withoutNulls(value: unknown, depth = 0): unknown {
  if (depth > DEEPEST_FIELD) return value;
  if (Array.isArray(value)) return value.map((entry) => withoutNulls(entry, depth + 1));
  if (!isRecord(value)) return value;
  const present = Object.entries(value).filter(([, entry]) => entry !== null);
  return Object.fromEntries(present.map(([key, entry]) => [key, withoutNulls(entry, depth + 1)]));
}

const typeNames: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

const plainMessage: z.core.$ZodErrorMap = (issue) => {
  switch (issue.code) {
    case "invalid_type":
      return issue.input === undefined ? "is required" : `must be ${typeNames[issue.expected] ?? issue.expected}`;
    case "invalid_value":
      return `must be one of: ${issue.values.map(String).join(", ")}`;
    case "invalid_union":
      return "options" in issue && Array.isArray(issue.options)
        ? `must be one of: ${issue.options.map(String).join(", ")}`
        : undefined;
    case "unrecognized_keys":
      return `has no field named ${issue.keys.map(quote).join(" or ")}`;
    case "too_small":
      if (issue.origin === "array" || issue.origin === "string") {
        const unit = issue.origin === "array" ? "entries" : "characters";
        return issue.minimum === 1 ? "must not be empty" : `must have at least ${issue.minimum} ${unit}`;
      }
      return `must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}`;
    case "too_big":
      if (issue.origin === "array") return `must have at most ${issue.maximum} entries`;
      if (issue.origin === "string") return `must have at most ${issue.maximum} characters`;
      return `must be ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}`;
    default:
      return undefined;
  }
};

export type Checked<T> = { ok: true; value: T } | { ok: false; problems: Problem[] };

export function check<T>(schema: z.ZodType<T>, input: unknown): Checked<T> {
  const result = schema.safeParse(input, { error: plainMessage });
  if (result.success) return { ok: true, value: result.data };
  return { ok: false, problems: result.error.issues.map(({ path, message }) => ({ path: formatPath(path), message })) };
}

/** The parsed input, or a 400 that lists every problem. */
export function parseInput<T>(schema: z.ZodType<T>, input: unknown, subject = "The request"): T {
  const checked = check(schema, withoutNulls(input));
  if (!checked.ok) throw invalidInput(subject, checked.problems);
  return checked.value;
}
