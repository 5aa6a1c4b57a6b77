import { createTranslator } from "use-intl/core";
import { errors } from "@/messages/en/errors";
import problemWords from "@/messages/en/problems.json" with { type: "json" };
import type questionWords from "@/messages/en/questions.json";

/** What a message's placeholders stand for. */
export type Values = Record<string, string | number>;

/** Exactly what went wrong: a key of `messages/en/errors`. */
export type ErrorReason = keyof typeof errors;

/** What is wrong with one field: a key of `messages/en/problems.json`. */
export type ProblemCode = keyof typeof problemWords;

/** Only these two areas, so that the library and the editor's script do not carry the rest. */
const inEnglish = createTranslator({ locale: "en", messages: { errors, problems: problemWords } });

/** One fault in an input: where it is (a path such as `items[3].item_id`, or a line) and what is wrong. */
export interface Problem {
  path: string;
  message: string;
  /** With `values`, lets a page say it in its reader's language. A response that was turned back has marking's code. */
  code?: ProblemCode | keyof typeof questionWords.invalid;
  values?: Values;
}

const statusByCode = {
  bad_request: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  method_not_allowed: 405,
  conflict: 409,
  too_large: 413,
  rate_limited: 429,
  internal: 500,
  unavailable: 503,
} as const;

export type ErrorCode = keyof typeof statusByCode;

/**
 * A failure that is told to the person who caused it. Any other error is a bug and is never shown. Ogive's own are made by
 * `failure`, and so have a `reason`.
 */
export class OgiveError extends Error {
  override readonly name = "OgiveError";
  reason?: ErrorReason;
  values: Values = {};

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly problems: readonly Problem[] = [],
    readonly retryAfterSeconds?: number,
  ) {
    super(message);
  }

  get status(): number {
    return statusByCode[this.code];
  }
}

/** An error as codes: `code` is its kind, which sets the status, and `reason` picks the words that `values` fill in. */
export function failure(
  code: ErrorCode,
  reason: ErrorReason,
  values: Values = {},
  { problems, retryAfterSeconds }: { problems?: readonly Problem[]; retryAfterSeconds?: number } = {},
): OgiveError {
  const error = new OgiveError(code, inEnglish(`errors.${reason}`, values), problems, retryAfterSeconds);
  error.reason = reason;
  error.values = values;
  return error;
}

export const problem = (path: string, code: ProblemCode, values?: Values): Problem => ({
  path,
  message: inEnglish(`problems.${code}`, values),
  code,
  values,
});

/** Goes by name, not `instanceof`: a process holds one copy of this class for each of Next's bundles. */
export const isOgiveError = (error: unknown): error is OgiveError =>
  error instanceof Error && error.name === "OgiveError";

export const describeProblem = ({ path, message }: Problem): string => (path ? `${path}: ${message}` : message);

const PROBLEMS_IN_MESSAGE = 20;

/** A 400 whose message lists the first problems; `problems` has them all. */
export function invalidInput(subject: string, problems: readonly Problem[]): OgiveError {
  const listed = problems.slice(0, PROBLEMS_IN_MESSAGE).map(describeProblem);
  const values = { subject, count: problems.length, listed: listed.join("; "), rest: problems.length - listed.length };
  return failure("bad_request", "invalid_input", values, { problems });
}

/** Problems found in a part of an input, with their paths from the whole. */
export const within = (prefix: string, problems: readonly Problem[]): Problem[] =>
  problems.map((found) => ({ ...found, path: found.path ? `${prefix}.${found.path}` : prefix }));
