import type { TestResult } from "@/lib/engine/testing/result";
import type { StoredResponse } from "./response";

/** What is left out stays as it is. */
export type NewMark = { mark: number } & Pick<StoredResponse, "comment" | "markedBy" | "corrected" | "override">;

/** The response with another mark. The one that it had is kept, in a test with the attempt's `result` until now. */
export function withNewMark(
  response: StoredResponse,
  change: NewMark,
  now: number,
  result?: TestResult | null,
): StoredResponse {
  const { mark, earlierMarks, revision = 0 } = response;
  const isReplaced = mark !== undefined && mark !== change.mark;
  return {
    ...response,
    ...change,
    markedAt: now,
    revision: revision + 1,
    earlierMarks: isReplaced ? [...(earlierMarks ?? []), { mark, until: now, result }] : earlierMarks,
  };
}
