/* An answer sheet holds a fixed form's answers while they can still change. At hand-in they become responses. */
import { isQuestion, markedBy, questionType } from "@/lib/catalog/questions";
import { arrange } from "@/lib/catalog/questions/arrange";
import type { InvalidCode, LearnerResponse } from "@/lib/catalog/questions/question-type";
import { isAnswered, type SheetEntry } from "@/lib/catalog/tests/answer-sheet";
import type { Delivery } from "@/lib/catalog/tests/schema";
import { askableItems, longestLength } from "@/lib/catalog/tests/test-bank";
import { restOfForm } from "@/lib/engine/testing/forms/fixed";
import { itemOf, type Test } from "@/lib/engine/testing/test";
import type { Version } from "../catalogs/versions";
import { markShown, playableItem, variantInAttempt, type PlayableItem } from "../questions/present";
import type { TurnedBack } from "../questions/screens";
import type { StoredResponse } from "../responses/response";
import { scoreForNoAnswer } from "./score-answer";

export interface SheetRow extends SheetEntry {
  itemId: string;
  /** When the answer last changed, by the server's clock. */
  savedAt?: number;
  /** Why the answer cannot be marked as it stands. */
  problem?: Pick<TurnedBack, "code" | "values">;
}

/** A browser is sent all of a sheet's questions at once. */
const LONGEST_SHEET = 300;

/** Whether the form is known from the start, and no answer is followed by anything that would make going back unfair. */
export function allowsGoingBack({ items }: Version, test: Test, delivery: Delivery): boolean {
  const { max_se, plateau, theta_change, classify, max_seconds } = test.stop;
  const endsByRule =
    (max_se ?? plateau ?? theta_change ?? classify ?? max_seconds) !== undefined ||
    test.scales.some(({ limits }) => (limits.max_items ?? limits.max_se) !== undefined);
  if (test.form.type !== "fixed" || endsByRule || test.seeds.length > 0) return false;
  if (delivery.allow_back === false || delivery.feedback === "each" || delivery.item_time_limit_seconds) return false;
  const askable = askableItems(test);
  return (
    longestLength(test) <= LONGEST_SHEET &&
    askable.some((id) => itemOf(test, id).isKeyed) &&
    askable.every((id) => markedBy(items.get(id)?.content) !== "learner")
  );
}

export function newSheet(test: Test, seed: string): SheetRow[] | undefined {
  if (test.form.type !== "fixed") return undefined;
  return restOfForm(test, test.form, seed, []).map(({ id }) => ({ itemId: id }));
}

/** An answer that has two readings, of which one is right. Only a person can say which was meant. */
const IN_DOUBT: readonly InvalidCode[] = ["doubtful_number", "doubtful_percent"];

/** These are said only of an answer whose value is right. On a sheet, where trying costs nothing, they would tell the key. */
const TELLING: readonly InvalidCode[] = [...IN_DOUBT, "not_solved", "not_expanded", "not_factored", "not_simplified"];

export function problemWith(item: PlayableItem, entry: SheetEntry): SheetRow["problem"] {
  if (!entry.answer || !isAnswered(entry)) return undefined;
  const marking = markShown(item, entry.answer.response);
  return "retry" in marking && !TELLING.includes(marking.code)
    ? { code: marking.code, values: marking.values }
    : undefined;
}

function inAuthorsIds({ content, seed }: PlayableItem, shown: LearnerResponse): LearnerResponse {
  return isQuestion(content) ? arrange(questionType(content).form(content), seed).toAuthored(shown) : shown;
}

/** A blank that cannot be read costs only its own share. */
function scoreOfReadable(item: PlayableItem, shown: LearnerResponse): number | undefined {
  const marking = markShown(item, shown);
  if (!("retry" in marking)) return marking.score ?? undefined;
  const at = Number(marking.values?.blank) - 1;
  return Array.isArray(shown) && shown[at] ? scoreOfReadable(item, shown.with(at, "")) : undefined;
}

function responseOf(version: Version, attemptId: string, row: SheetRow, endedAt: number): StoredResponse {
  const { itemId, answer, savedAt = endedAt } = row;
  const common = { itemId, versionId: version.id, ...variantInAttempt(version, itemId, attemptId) };
  const noMark = scoreForNoAnswer(version, itemId) ?? undefined;
  if (!answer || !isAnswered(row)) return { ...common, outcome: "skipped", answeredAt: endedAt, mark: noMark };

  const item = playableItem(version, itemId, attemptId);
  const marking = markShown(item, answer.response);
  const answered = { ...common, outcome: "answered", answeredAt: savedAt, timeSpentMs: answer.spentMs } as const;
  if ("retry" in marking) {
    // What cannot be read earns nothing, but is kept for the teacher, who may know what was meant.
    const entered = inAuthorsIds(item, answer.response);
    if (IN_DOUBT.includes(marking.code) && typeof entered === "string")
      return { ...answered, entered, needsMarker: true };
    return { ...answered, entered, mark: scoreOfReadable(item, answer.response) ?? noMark };
  }
  return {
    ...answered,
    entered: marking.response,
    mark: marking.score ?? undefined,
    needsMarker: markedBy(item.content) === "teacher",
  };
}

/**
 * A blank question was skipped. But unless the learner handed the sheet in with some answer, the blanks after their last
 * answer were not reached, and have no response.
 */
export function responsesOfSheet(
  version: Version,
  attemptId: string,
  sheet: readonly SheetRow[],
  { endedAt, isHandedIn }: { endedAt: number; isHandedIn: boolean },
): StoredResponse[] {
  const reached = isHandedIn && sheet.some(isAnswered) ? sheet.length : sheet.findLastIndex(isAnswered) + 1;
  return sheet.slice(0, reached).map((row) => responseOf(version, attemptId, row, endedAt));
}
