import { z } from "zod";
import { isOgiveError, type OgiveError } from "@/lib/errors";
import { explainFault } from "@/lib/services/install/explain-fault";

/** What a caller may be told of an error. */
export const asFailure = (error: unknown): OgiveError => (isOgiveError(error) ? error : explainFault(error));

export const errorSchema = z.object({
  error: z.object({
    status: z.int(),
    code: z.string().describe("Stable, such as `bad_request` or `not_found`."),
    reason: z.string().optional().describe("Stable too, and exact, such as `no_such_catalog`."),
    message: z.string(),
    problems: z
      .array(z.object({ path: z.string(), message: z.string() }))
      .readonly()
      .optional(),
  }),
});

export type ErrorBody = z.infer<typeof errorSchema>;

/** Sana's error object, with a stable code and the problems added. Ogive's other JSON routes use it too. */
function errorBody({ status, code, reason, message, problems }: OgiveError, hasReason: boolean): ErrorBody {
  const places = problems.map(({ path, message }) => ({ path, message }));
  return {
    error: {
      status,
      code,
      reason: hasReason ? reason : undefined,
      message,
      problems: places.length > 0 ? places : undefined,
    },
  };
}

export const json = (body: unknown, status = 200): Response =>
  Response.json(body, { status, headers: { "cache-control": "no-store" } });

/** `envelope` has the fields that every response of a protocol carries. Sana's error object has no room for a reason. */
export function failureResponse(error: unknown, envelope: object = {}, { hasReason = true } = {}): Response {
  const failure = asFailure(error);
  const response = json({ ...envelope, ...errorBody(failure, hasReason) }, failure.status);
  if (failure.retryAfterSeconds) response.headers.set("retry-after", String(failure.retryAfterSeconds));
  return response;
}
