/* Answers that a teacher has accepted for everyone who takes a test. The question's key stays as it is. */
import { createHash } from "node:crypto";
import type { Course } from "@/lib/catalog/course";
import { isQuestion, markedBy, type QuestionContent } from "@/lib/catalog/questions";
import { shownOf } from "@/lib/catalog/questions/carry-response";
import { describeEntries } from "@/lib/catalog/questions/describe-response";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import { hasVariables } from "@/lib/catalog/variables/variant";
import type { NewMark } from "../responses/new-mark";
import type { StoredResponse } from "../responses/response";

const HASH_LENGTH = 20;

/** Spacing never tells two typed answers apart, and capitals only where the question minds them, as any unit or formula does. */
function sameFor(content: QuestionContent, entered: LearnerResponse): unknown {
  if (Array.isArray(entered)) {
    const isSet = content.type === "multiple_choice";
    return [describeEntries(content, entered).map(({ text }) => text), isSet ? entered.toSorted() : entered];
  }
  const tidy = entered.normalize("NFC").trim().replace(/\s+/g, " ");
  return content.type === "short_text" && !content.case_sensitive ? tidy.toLowerCase() : tidy;
}

/**
 * The same for the same answer to the same words. Nothing for an answer that cannot be accepted for everyone: one that no
 * key marks, or one to a question whose numbers differ from learner to learner.
 */
export function answerIdOf({ items }: Course, itemId: string, entered?: LearnerResponse): string | undefined {
  const content = items.get(itemId)?.content;
  if (entered === undefined || !isQuestion(content) || markedBy(content) !== "key" || hasVariables(content))
    return undefined;
  const hash = createHash("sha256").update(JSON.stringify([shownOf(content), sameFor(content, entered)]));
  return `${itemId}.${hash.digest("hex").slice(0, HASH_LENGTH)}`;
}

export const itemOfAnswerId = (answerId: string): string => answerId.split(".")[0] ?? "";

/** What must change in a response for it to agree with the accepted answers, if anything. A mark given by hand stands. */
export function changeForAccepted(
  version: Course,
  accepted: readonly string[] | undefined,
  { itemId, entered, mark, override }: StoredResponse,
): NewMark | undefined {
  if (mark === undefined || override?.isByHand) return undefined;
  const own = accepted?.filter((answerId) => itemOfAnswerId(answerId) === itemId) ?? [];
  const isAccepted = own.length > 0 && own.includes(answerIdOf(version, itemId, entered) ?? "");
  if (isAccepted && !override) return { mark: 1, override: { keyMark: mark } };
  return override && !isAccepted ? { mark: override.keyMark, override: undefined } : undefined;
}

/** For a response that is not yet stored. */
export const withAccepted = (
  version: Course,
  accepted: readonly string[] | undefined,
  response: StoredResponse,
): StoredResponse => ({ ...response, ...changeForAccepted(version, accepted, response) });
