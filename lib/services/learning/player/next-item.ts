import { isQuestion, selectFromBank, type Bank } from "@/lib/engine/bank";
import type { Recommendation } from "@/lib/engine/learning/reasons";
import { cachedBy } from "@/lib/engine/math";
import type { LearnerRecord } from "../store/learner-record";
import { sessionScope, takeStep } from "../take-step";

const openTextIn = cachedBy(({ items }: Bank) => [...items.values()].filter((item) => item.isMarkedByHand));

/** Open text is not asked for again while it awaits a mark, once it has passed, or in the session that skipped it. */
function withoutOpenTextDone(scope: Bank, learner: LearnerRecord, now: number): Bank {
  const knowledge = learner.knowledge(now);
  const done = new Set(
    openTextIn(scope).filter(({ id }) => {
      const { awaitsMark = false, hasPassed = false } = knowledge.item(id) ?? {};
      return awaitsMark || hasPassed || learner.session.trail.entries.some(({ itemId }) => itemId === id);
    }),
  );
  if (done.size === 0) return scope;
  return selectFromBank(
    scope,
    (item, topic) => !done.has(item) && !(item.isMarkedByHand && knowledge.topic(topic).awaitsMarks),
  );
}

/** The player's next item, or nothing when the session is over. */
export function nextItem(learner: LearnerRecord, now: number): Recommendation | undefined {
  const whole = sessionScope(learner);
  const scope = withoutOpenTextDone(whole, learner, now);
  const { recommendation, stop } = takeStep(learner, now, scope);
  // The session's length is counted in questions, so with none left it would go round its cards for ever.
  const isSpent =
    scope !== whole && recommendation?.reason !== "new_theory" && ![...scope.items.values()].some(isQuestion);
  return stop || isSpent ? undefined : recommendation;
}
