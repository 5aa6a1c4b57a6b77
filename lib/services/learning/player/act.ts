import { z } from "zod";
import { isQuestion } from "@/lib/catalog/questions";
import { responseSchema, type LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { LearningEvent } from "@/lib/engine/learning/events";
import { OgiveError } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../../accounts/principal";
import type { GivenAnswer, PlayerState } from "../store/rows";
import { feedbackOn, markShown, turnedBack } from "../../questions/present";
import { readPlayerSession } from "./read-session";
import type { Feedback, PlayerReply, TurnedBack } from "../../questions/screens";
import { withSitting, type Sitting } from "./sitting";

const step = z.int().min(0);

/**
 * Each names the step that it was meant for, and does nothing at any other. `look` only fetches the screen,
 * and `turn` fetches it with the back of its flashcard.
 */
export const actionSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("answer"), step, response: responseSchema }),
  z.object({ type: z.enum(["read", "skip", "finish", "look", "turn"]), step }),
  /** `count` is the number of hints to show in all, so a retry reveals no more. */
  z.object({ type: z.literal("hint"), step, count: z.int().min(1) }),
]);

export type PlayerAction = z.infer<typeof actionSchema>;

export const STALE = turnedBack({ invalid: "stale_step" });

type Current = NonNullable<PlayerState["current"]>;
type Scored = Pick<LearningEvent, "score" | "fractionCompleted">;

/** Each hint takes this share off the score that the learner model sees, down to the least. */
const HINT_COST = 0.25;
const LEAST_WITH_HINTS = 0.5;

/** What an event holds of an answer's mark. Open text has none until an author gives it. */
export function scoreAfterHints(mark: number | undefined, hintsShown: number): Scored {
  const unaided = Math.max(LEAST_WITH_HINTS, 1 - HINT_COST * hintsShown);
  return { score: mark && mark * unaided, fractionCompleted: hintsShown > 0 ? unaided : undefined };
}

/** A last event up to this far ahead is put down to another process's clock, and the new one is placed after it. */
const CLOCK_SKEW_MS = 60_000;

async function moveOn(
  sitting: Sitting,
  current: Current,
  event: Pick<LearningEvent, "type"> & Scored,
  given: Pick<GivenAnswer, "response" | "mark"> = {},
): Promise<void> {
  const { ledger, now } = sitting;
  const { itemId, topicId, reason, versionId, hintsShown, shownAt } = current;
  const lastAt = ledger.enrolment.lastEvent?.at ?? 0;
  const at = lastAt >= now && lastAt < now + CLOCK_SKEW_MS ? lastAt + 1 : now;
  const answer = { ...given, versionId, hintsShown };
  const completed = new Set(ledger.enrolment.completedTopicIds);
  await ledger.record([{ ...event, itemId, topicId, at, reason, answer, timeSpentMs: Math.max(0, now - shownAt) }]);

  const mastered = ledger.enrolment.completedTopicIds.filter((id) => !completed.has(id));
  sitting.update({
    previous: { ...answer, itemId },
    masteredTopicIds: [...sitting.player.masteredTopicIds, ...mastered],
  });
  sitting.advance();
}

/** Returns what to tell the learner if the response cannot be marked. */
async function answer(sitting: Sitting, current: Current, response: LearnerResponse): Promise<TurnedBack | undefined> {
  const marking = markShown(await sitting.item(current), response);
  if ("retry" in marking) return marking;
  const mark = marking.score ?? undefined;
  const scored = scoreAfterHints(mark, current.hintsShown);
  await moveOn(sitting, current, { type: "attempt", ...scored }, { response: marking.response, mark });
  return undefined;
}

async function perform(sitting: Sitting, current: Current, action: PlayerAction): Promise<TurnedBack | undefined> {
  const item = await sitting.item(current);
  switch (action.type) {
    case "answer":
      return answer(sitting, current, action.response);
    case "read":
      if (isQuestion(item.content)) throw new OgiveError("bad_request", "A question is answered or skipped.");
      await moveOn(sitting, current, { type: "view_theory" });
      break;
    case "skip":
      await moveOn(sitting, current, { type: "skip" });
      break;
    case "hint": {
      const hintsShown = Math.max(current.hintsShown, Math.min(action.count, sitting.hintsOf(item).length));
      sitting.update({ current: { ...current, hintsShown } });
      break;
    }
    case "look":
    case "turn":
      break;
    case "finish":
      sitting.update({ previous: undefined });
      sitting.end();
  }
  return undefined;
}

/** Feedback on the answer that was recorded for a step: just now, or by an earlier try or another device. */
async function feedbackFor(sitting: Sitting, answeredStep: number): Promise<Feedback | undefined> {
  const { previous, step: currentStep } = sitting.player;
  if (sitting.ledger.session.mode === "assess" || answeredStep !== currentStep - 1 || previous?.response === undefined)
    return undefined;
  return feedbackOn(await sitting.item(previous), previous);
}

/** Does what the learner asked, once however often it is sent, and returns what to show next. */
export async function act(principal: Principal, sessionId: string, input: unknown): Promise<PlayerReply> {
  const action = parseInput(actionSchema, input);
  const { screen, ...reply } = await withSitting(principal, sessionId, async (sitting) => {
    const current = action.step === sitting.player.step ? sitting.current : undefined;
    // One step back is a retry, or another device a moment sooner; further back, the page was out of date.
    const isStale = action.type !== "look" && action.step < sitting.player.step - 1;
    const retry = current ? await perform(sitting, current, action) : isStale ? STALE : undefined;
    const feedback = action.type === "answer" ? await feedbackFor(sitting, action.step) : undefined;
    const isTurned = current !== undefined && action.type === "turn";
    return { ...retry, feedback, screen: await sitting.screen({ isTurned }) };
  });
  return { ...reply, screen: screen ?? (await readPlayerSession(principal, sessionId)).screen };
}
