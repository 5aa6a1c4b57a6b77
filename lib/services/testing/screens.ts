import { isQuestion, markedBy } from "@/lib/catalog/questions";
import { carryResponse } from "@/lib/catalog/questions/carry-response";
import type { SheetEntry } from "@/lib/catalog/tests/answer-sheet";
import { questionsOf } from "@/lib/catalog/tests/marks";
import { longestLength } from "@/lib/catalog/tests/test-bank";
import type { StopReason } from "@/lib/engine/testing/attempt";
import type { Principal } from "../accounts/principal";
import { may } from "../accounts/rights";
import { feedbackOn, playableItem, viewOf } from "../questions/present";
import type { Feedback, ItemView } from "../questions/screens";
import type { SummaryScreen } from "../learning/player/screens";
import { eventsForLessons } from "./inform-learning";
import type { OpenAttempt } from "./open-attempt";
import type { Report } from "./results";
import type { SheetRow } from "./sheet";

/** Changes when a teacher gives more time, so that a page can tell that its clocks are out of date. */
export interface Timing {
  testEndsAt?: number;
  extraTimePercent: number;
}

export interface QuestionScreen {
  kind: "item";
  /** The item's place in the attempt, from 1. */
  step: number;
  item: ItemView;
  canSkip: boolean;
  /** Set while the item has been answered and its feedback is shown. */
  feedback?: Feedback;
  /** Whether the answer will be followed by feedback. */
  isChecked: boolean;
  /** Scored items done, and how many there can be at most. */
  done: number;
  length: number;
  testMsLeft?: number;
  itemMsLeft?: number;
  timing: Timing;
}

/** What can change in a form that the learner may go back in. */
export interface SheetStatus {
  entries: (SheetEntry & Pick<SheetRow, "problem">)[];
  /** The server's time, from which the page makes its stamps. */
  now: number;
  testMsLeft?: number;
}

export interface SheetScreen extends SheetStatus {
  kind: "sheet";
  items: ItemView[];
  /** What each is worth. */
  points: number[];
  canSkip: boolean;
}

export interface ResultScreen {
  kind: "result";
  stopped: StopReason[];
  items: number;
  /** Absent in a survey, or where the author keeps results back. */
  report?: Report;
  /** Empty unless the test gives feedback. */
  answers: SummaryScreen["answers"];
  /** Time ran out before the design's least number of answers, or before any. */
  isIncomplete: boolean;
  /** How many answers count towards lessons that the learner can open. */
  answersForLessons: number;
  /** Answers in open text that no author has marked yet, and that the result leaves out. */
  unmarked: number;
  /** How many questions were not reached, and count as wrong. */
  unreached: number;
  /** What the learner's teacher has yet to release, of what the test would show. */
  keptBack?: "marks" | "answers";
  /** The grade that their teacher has given for the assignment, in the place of this result. */
  teachersPercent?: number;
}

export type StepScreen =
  QuestionScreen | ResultScreen | ({ kind: "waiting" } & Pick<QuestionScreen, "done" | "length">);

export type AttemptScreen = StepScreen | SheetScreen;

const droppedFrom = ({ regrading }: OpenAttempt["row"], itemId: string) =>
  regrading?.dropped.includes(itemId) ? true : undefined;

/** The question at a place with its feedback; nothing for a rating, which has no right answer. */
export function reviewOf({ row, version }: OpenAttempt, at: number): SummaryScreen["answers"][number] | undefined {
  const stored = row.responses[at];
  const item = stored && playableItem(version, stored.itemId, row.id, stored);
  if (!item || markedBy(item.content) === "scale") return undefined;
  const { corrected, entered: given, comment } = stored;
  const mark = stored.outcome === "answered" ? stored.mark : undefined;
  const shown = { ...item, content: corrected ?? item.content };
  const response =
    corrected && given && isQuestion(item.content) ? carryResponse(item.content, corrected, given) : given;
  const feedback = feedbackOn(shown, { response, mark, comment });
  const isDropped = droppedFrom(row, stored.itemId);
  return feedback && { item: viewOf(shown, { isTurned: true }), name: item.title, feedback, isDropped };
}

/** Every question that was asked, and then those of a fixed form that were not reached. */
function reviewAll(attempt: OpenAttempt): SummaryScreen["answers"] {
  const { row, version, test } = attempt;
  const unreached = questionsOf(test, row.state).unreached.flatMap((itemId) => {
    const item = playableItem(version, itemId, row.id);
    const feedback = feedbackOn(item, {});
    const isDropped = droppedFrom(row, itemId);
    return feedback ? { item: viewOf(item, { isTurned: true }), name: item.title, feedback, isDropped } : [];
  });
  return [...row.responses.flatMap((_, at) => reviewOf(attempt, at) ?? []), ...unreached];
}

function keptBackFrom({ terms, grading }: OpenAttempt): ResultScreen["keptBack"] {
  const { show_result, feedback } = grading.definition.delivery;
  if (show_result && !terms.areMarksReleased) return "marks";
  return feedback !== "none" && !(terms.areAnswersReleased && terms.areMarksReleased) ? "answers" : undefined;
}

function countUnreached({ row, test }: OpenAttempt): number {
  if (test.form.type === "fixed") return questionsOf(test, row.state).unreached.length;
  return Math.max(0, ...(row.result?.scales ?? []).map(({ unreached = 0 }) => unreached));
}

export function resultScreen(attempt: OpenAttempt, learner: Principal): ResultScreen {
  const { row, version, definition } = attempt;
  const { show_result, feedback, informs_learning } = definition.delivery;
  const hasLessons =
    informs_learning &&
    !row.isPreview &&
    !row.progress.kiosk &&
    may(learner, "course:take", { ...row, isPublic: row.isCoursePublic });
  return {
    kind: "result",
    stopped: row.state.stopped ?? [],
    items: row.state.answers.length,
    report: show_result && row.result?.scales.length ? attempt.report : undefined,
    answers: feedback === "none" || row.progress.kiosk ? [] : reviewAll(attempt),
    isIncomplete: (row.result?.scales ?? []).some(
      ({ flag }) => flag === "incomplete" || (flag === "no_answers" && row.state.stopped?.includes("time")),
    ),
    unreached: countUnreached(attempt),
    keptBack: keptBackFrom(attempt),
    teachersPercent: show_result ? attempt.terms.overridePercent : undefined,
    answersForLessons: hasLessons ? eventsForLessons(row, version).length : 0,
    unmarked: row.responses.filter(({ needsMarker, mark }) => needsMarker && mark === undefined).length,
  };
}

const msLeft = ({ row, now }: OpenAttempt, endsAt: number) =>
  Number.isFinite(endsAt) && !row.finishedAt ? Math.max(0, endsAt - now) : undefined;

export const timingOf = ({ testEndsAt, extraTimePercent }: OpenAttempt): Timing => ({
  testEndsAt: Number.isFinite(testEndsAt) ? testEndsAt : undefined,
  extraTimePercent,
});

export const sheetStatusOf = (attempt: OpenAttempt, sheet: readonly SheetRow[]): SheetStatus => ({
  entries: sheet.map(({ answer, flag, problem }) => ({ answer, flag, problem })),
  now: attempt.now,
  testMsLeft: msLeft(attempt, attempt.testEndsAt),
});

function sheetScreen(attempt: OpenAttempt, sheet: readonly SheetRow[]): SheetScreen {
  const { row, version, definition, grading, test } = attempt;
  return {
    kind: "sheet",
    ...sheetStatusOf(attempt, sheet),
    items: sheet.map(({ itemId }) => viewOf(playableItem(version, itemId, row.id))),
    points: sheet.map(({ itemId }) => (test.byId.get(itemId)?.isKeyed ? grading.scheme.pointsOf(itemId) : 0)),
    canSkip: definition.delivery.allow_skip,
  };
}

export function screenOf(attempt: OpenAttempt, learner: Principal, { turnedStep = 0 } = {}): AttemptScreen {
  const { row, version, definition, test } = attempt;
  if (row.progress.sheet) return sheetScreen(attempt, row.progress.sheet);
  const { answers, next } = row.state;
  const reviewed = attempt.isShowingFeedback ? reviewOf(attempt, answers.length - 1) : undefined;
  const upcoming = next && playableItem(version, next.itemId, row.id);
  const item = reviewed?.item ?? (upcoming && viewOf(upcoming, { isTurned: turnedStep === answers.length + 1 }));
  const progress = { done: answers.filter(({ isSeed }) => !isSeed).length, length: longestLength(test) };
  if (!item) return attempt.isWaiting ? { kind: "waiting", ...progress } : resultScreen(attempt, learner);
  return {
    kind: "item",
    step: answers.length + (reviewed ? 0 : 1),
    item,
    feedback: reviewed?.feedback,
    canSkip: definition.delivery.allow_skip,
    isChecked: definition.delivery.feedback === "each" && markedBy(upcoming?.content) !== "scale",
    ...progress,
    testMsLeft: msLeft(attempt, attempt.testEndsAt),
    itemMsLeft: msLeft(attempt, attempt.itemEndsAt),
    timing: timingOf(attempt),
  };
}
