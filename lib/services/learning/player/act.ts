import { z } from "zod";
import { isQuestion } from "@/lib/catalog/questions";
import { responseSchema, type LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { LearningEvent } from "@/lib/engine/learning/events";
import { failure } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../../accounts/principal";
import { feedbackOn, markShown, turnedBack } from "../../questions/present";
import type { Feedback, TurnedBack } from "../../questions/screens";
import type { PlayerReply } from "./screens";
import type { StoredResponse } from "../../responses/response";
import { scoreAfterHints, type Scored } from "../hint-cost";
import type { LastAnswer, PlayerState } from "../store/rows";
import { withPlayer, type Player } from "./player";
import { readPlayerSession } from "./read-session";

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

/** A last event up to this far ahead is put down to another process's clock, and the new one is placed after it. */
const CLOCK_SKEW_MS = 60_000;

async function moveOn(
  player: Player,
  current: Current,
  event: Pick<LearningEvent, "type"> & Scored,
  given: Pick<LastAnswer, "response" | "mark"> = {},
): Promise<void> {
  const { learner, now } = player;
  const { itemId, topicId, reason, versionId, hintsShown, shownAt, variantSeed, variantValues } = current;
  const lastAt = learner.enrolment.lastEvent?.at ?? 0;
  const at = lastAt >= now && lastAt < now + CLOCK_SKEW_MS ? lastAt + 1 : now;
  const timeSpentMs = Math.max(0, now - shownAt);
  const response: StoredResponse = {
    itemId,
    versionId,
    variantSeed,
    variantValues,
    outcome: event.type === "skip" ? "skipped" : "answered",
    entered: given.response,
    answeredAt: at,
    timeSpentMs,
    hintsShown,
    mark: given.mark,
    needsMarker: given.response !== undefined && given.mark === undefined,
  };
  const completed = new Set(learner.enrolment.completedTopicIds);
  await learner.record([{ ...event, itemId, topicId, at, reason, timeSpentMs, response }]);

  const mastered = learner.enrolment.completedTopicIds.filter((id) => !completed.has(id));
  player.update({
    previous: { ...given, itemId, versionId, variantValues },
    masteredTopicIds: [...player.state.masteredTopicIds, ...mastered],
  });
  await player.advance();
}

/** Returns what to tell the learner if the response cannot be marked. */
async function answer(player: Player, current: Current, response: LearnerResponse): Promise<TurnedBack | undefined> {
  const marking = markShown(await player.item(current), response);
  if ("retry" in marking) return marking;
  const mark = marking.score ?? undefined;
  const scored = scoreAfterHints(mark, current.hintsShown);
  await moveOn(player, current, { type: "attempt", ...scored }, { response: marking.response, mark });
  return undefined;
}

async function perform(player: Player, current: Current, action: PlayerAction): Promise<TurnedBack | undefined> {
  const item = await player.item(current);
  switch (action.type) {
    case "answer":
      return answer(player, current, action.response);
    case "read":
      if (isQuestion(item.content)) throw failure("bad_request", "question_not_read");
      await moveOn(player, current, { type: "view_theory" });
      break;
    case "skip":
      await moveOn(player, current, { type: "skip" });
      break;
    case "hint": {
      const hintsShown = Math.max(current.hintsShown, Math.min(action.count, player.hintsOf(item).length));
      player.update({ current: { ...current, hintsShown } });
      break;
    }
    case "look":
    case "turn":
      break;
    case "finish":
      player.update({ previous: undefined });
      player.end();
  }
  return undefined;
}

/** Feedback on the answer that was recorded for a step: just now, or by an earlier try or another device. */
async function feedbackFor(player: Player, answeredStep: number): Promise<Feedback | undefined> {
  const { previous, step: currentStep } = player.state;
  if (player.learner.session.mode === "assess" || answeredStep !== currentStep - 1 || previous?.response === undefined)
    return undefined;
  return feedbackOn(await player.item(previous), previous);
}

/** Does what the learner asked, once however often it is sent, and returns what to show next. */
export async function act(principal: Principal, sessionId: string, input: unknown): Promise<PlayerReply> {
  const action = parseInput(actionSchema, input);
  const { screen, ...reply } = await withPlayer(principal, sessionId, async (player) => {
    const current = action.step === player.state.step ? player.current : undefined;
    // One step back is a retry, or another device a moment sooner; further back, the page was out of date.
    const isStale = action.type !== "look" && action.step < player.state.step - 1;
    const retry = current ? await perform(player, current, action) : isStale ? STALE : undefined;
    const feedback = action.type === "answer" ? await feedbackFor(player, action.step) : undefined;
    const isTurned = current !== undefined && action.type === "turn";
    return { ...retry, feedback, screen: await player.screen({ isTurned }) };
  });
  return { ...reply, screen: screen ?? (await readPlayerSession(principal, sessionId)).screen };
}
