/** One fault in an input: where it is (a path such as `items[3].item_id`, or a line) and what is wrong. */
export interface Problem {
  path: string;
  message: string;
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

/** A failure whose message is written for the person who caused it. Any other error is a bug and is never shown. */
export class OgiveError extends Error {
  override readonly name = "OgiveError";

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

/** Goes by name, not `instanceof`: a process holds one copy of this class for each of Next's bundles. */
export const isOgiveError = (error: unknown): error is OgiveError =>
  error instanceof Error && error.name === "OgiveError";

export const describeProblem = ({ path, message }: Problem): string => (path ? `${path}: ${message}` : message);

const PROBLEMS_IN_MESSAGE = 20;

/** A 400 whose message lists the first problems; `problems` has them all. */
export function invalidInput(subject: string, problems: readonly Problem[]): OgiveError {
  const listed = problems.slice(0, PROBLEMS_IN_MESSAGE).map(describeProblem);
  const rest = problems.length - listed.length;
  const count = problems.length === 1 ? "a problem" : `${problems.length} problems`;
  const message = `${subject} has ${count}. ${listed.join("; ")}${rest > 0 ? `; and ${rest} more` : ""}`;
  return new OgiveError("bad_request", message, problems);
}

/** Problems found in a part of an input, with their paths from the whole. */
export const within = (prefix: string, problems: readonly Problem[]): Problem[] =>
  problems.map(({ path, message }) => ({ path: path ? `${prefix}.${path}` : prefix, message }));
