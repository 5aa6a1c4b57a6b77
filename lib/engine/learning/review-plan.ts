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

/** A day holds this many topics to review, or one in BACKLOG_PARTS of those that are waiting if that is more. */
const DAILY_REVIEWS = 8;
const BACKLOG_PARTS = 7;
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

/** The reviews a day that it takes, from `today`, to do by `lastDay` all that are wanted by then. */
function examLoad(waiting: readonly PlannedReview[], today: number, done: number, lastDay: number): number {
  const beforeExam = today > lastDay ? [] : waiting.filter(({ day }) => day <= lastDay);
  return beforeExam.reduce((most, { day }, at) => {
    const load = beforeExam.length - at + (day <= today ? done : 0);
    return Math.max(most, Math.ceil(load / (lastDay - Math.max(day, today) + 1)));
  }, 0);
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

  const lastDay = exam === undefined ? -1 : dayOf(exam) - 1;
  const plan: PlannedReview[] = [];
  // Each day's load is worked out as it will be on that day, so the forecast is what then happens.
  for (let day = 0; plan.length < wanted.length; day = Math.max(day + 1, wanted[plan.length]?.day ?? 0)) {
    const waiting = wanted.slice(plan.length);
    const done = day === 0 ? doneToday : 0;
    const due = waiting.filter((review) => review.day <= day);
    const backlogLoad = Math.ceil((done + due.length) / BACKLOG_PARTS);
    const load = Math.max(DAILY_REVIEWS, backlogLoad, examLoad(waiting, day, done, lastDay));
    for (const review of due.slice(0, Math.max(0, load - done))) plan.push({ ...review, day });
  }
  return plan;
}

export const todaysReviews = (plan: readonly PlannedReview[]): PlannedReview[] => plan.filter(({ day }) => day === 0);
