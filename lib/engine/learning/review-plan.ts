import { clamp } from "../math";
import { DAY_MS } from "./events";
import type { TopicKnowledge } from "./learner-model";
import type { PathStep } from "./path";

export interface PlannedReview {
  step: PathStep;
  /** Days from now; 0 is today. */
  day: number;
  /** Whether it is the exam, and not forgetting, that calls for it so soon. */
  isForExam: boolean;
}

/** A day holds this many topics to review, unless a backlog would then take longer than BACKLOG_DAYS to clear. */
const DAILY_REVIEWS = 8;
const BACKLOG_DAYS = 7;
/** Reviews done within this long count as today's. */
const TODAY_MS = 0.75 * DAY_MS;
/** On the FSRS curve, retention is still 95% after this share of the time that it takes to reach 90%. */
const EXAM_SHARE = 0.4;
/** Whatever the curve says, the last review falls in the week before the exam, and has two days to be done in. */
const EXAM_LEAD_MS = [2 * DAY_MS, 7 * DAY_MS] as const;

type Practice = NonNullable<TopicKnowledge["practice"]>;

/** The time from which one more review leaves the topic fresh on the day of the exam, unless the last one does. */
function examReviewAt({ at, dueAt }: Practice, examAt: number): number {
  const from = examAt - clamp(EXAM_SHARE * (dueAt - at), ...EXAM_LEAD_MS);
  return at < from ? Math.max(from, at + TODAY_MS) : Infinity;
}

/**
 * The next review of each mastered topic, soonest first. What a day cannot hold moves to the next, the most faded
 * topics keeping their place; before an exam, the days hold as much as it takes.
 */
export function planReviews(path: readonly PathStep[], now: number, examAt?: number): PlannedReview[] {
  const exam = examAt !== undefined && examAt > now ? examAt : undefined;
  const dayOf = (at: number) => Math.max(0, Math.ceil((at - now) / DAY_MS));
  let doneToday = 0;
  const wanted = path.flatMap((step): PlannedReview[] => {
    const { practice, mastered } = step.known;
    if (!mastered || !practice) return [];
    if (practice.wasReview && now - practice.at < TODAY_MS) doneToday++;
    const at = Math.min(practice.dueAt, exam === undefined ? Infinity : examReviewAt(practice, exam));
    return [{ step, day: dayOf(at), isForExam: at < practice.dueAt && now < practice.dueAt }];
  });
  wanted.sort((a, b) => a.day - b.day || b.step.known.fading - a.step.known.fading);

  const lastDay = exam === undefined ? Infinity : dayOf(exam) - 1;
  const backlog = doneToday + wanted.filter(({ day }) => day === 0).length;
  let daily = Math.max(DAILY_REVIEWS, Math.ceil(backlog / BACKLOG_DAYS));
  const beforeExam = exam === undefined ? [] : wanted.filter(({ day }) => day <= lastDay);
  beforeExam.forEach(({ day }, at) => {
    const load = beforeExam.length - at + (day === 0 ? doneToday : 0);
    daily = Math.max(daily, Math.ceil(load / (lastDay - day + 1)));
  });

  let [day, taken] = [0, doneToday];
  return wanted.map((review) => {
    if (review.day > day || taken >= daily) [day, taken] = [Math.max(review.day, day + 1), 0];
    taken++;
    return { ...review, day };
  });
}

export const todaysReviews = (plan: readonly PlannedReview[]): PlannedReview[] => plan.filter(({ day }) => day === 0);
