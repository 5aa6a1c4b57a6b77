import type { z } from "zod";
import { invalidInput, problem, type Problem, type ProblemCode, type Values } from "@/lib/errors";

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

/** The options of a zod `refine` whose failure is this problem. */
export const failsAs = (code: ProblemCode) => ({ params: { code } });

/** The same from within a `superRefine`. */
export function addProblem(context: z.RefinementCtx, path: PropertyKey[], code: ProblemCode, values?: Values): void {
  context.addIssue({ code: "custom", path, params: { code, values } });
}

type Fault = [code: ProblemCode, values?: Values];

const notOneOf = (options: readonly unknown[]): Fault => ["not_one_of", { options: options.map(String).join(", ") }];

function tooSmall({ origin, minimum, inclusive }: z.core.$ZodRawIssue<z.core.$ZodIssueTooSmall>): Fault {
  const values = { limit: String(minimum) };
  if (origin !== "array" && origin !== "string") return [inclusive ? "below" : "not_above", values];
  if (minimum === 1) return ["empty"];
  return [origin === "array" ? "too_few_entries" : "too_short", values];
}

function tooBig({ origin, maximum, inclusive }: z.core.$ZodRawIssue<z.core.$ZodIssueTooBig>): Fault {
  const values = { limit: String(maximum) };
  if (origin === "array") return ["too_many_entries", values];
  if (origin === "string") return ["too_long", values];
  return [inclusive ? "above" : "not_below", values];
}

function faultOf(issue: z.core.$ZodRawIssue): Fault | undefined {
  switch (issue.code) {
    case "invalid_type":
      return issue.input === undefined ? ["required"] : ["wrong_type", { expected: issue.expected }];
    case "invalid_value":
      return notOneOf(issue.values);
    case "invalid_union":
      return "options" in issue && Array.isArray(issue.options) ? notOneOf(issue.options) : undefined;
    case "invalid_format":
      if (issue.format === "date") return ["not_a_date"];
      return issue.format === "email" ? ["not_an_email"] : undefined;
    case "unrecognized_keys":
      return ["unknown_fields", { names: issue.keys.map(quote).join(" or ") }];
    case "too_small":
      return tooSmall(issue);
    case "too_big":
      return tooBig(issue);
    case "custom":
      return issue.params?.code
        ? [issue.params.code as ProblemCode, issue.params.values as Values | undefined]
        : undefined;
    default:
      return undefined;
  }
}

export type Checked<T> = { ok: true; value: T } | { ok: false; problems: Problem[] };

export function check<T>(schema: z.ZodType<T>, input: unknown): Checked<T> {
  // zod keeps only the message of what its error map returns.
  const byMessage = new Map<string, Problem>();
  const result = schema.safeParse(input, {
    error(issue) {
      const fault = faultOf(issue);
      const found = fault && problem("", ...fault);
      if (found) byMessage.set(found.message, found);
      return found?.message;
    },
  });
  if (result.success) return { ok: true, value: result.data };
  const problems = result.error.issues.map(({ path, message }) => ({
    ...byMessage.get(message),
    path: formatPath(path),
    message,
  }));
  return { ok: false, problems };
}

/** The parsed input, or a 400 that lists every problem. */
export function parseInput<T>(schema: z.ZodType<T>, input: unknown, subject = "The request"): T {
  const checked = check(schema, withoutNulls(input));
  if (!checked.ok) throw invalidInput(subject, checked.problems);
  return checked.value;
}
