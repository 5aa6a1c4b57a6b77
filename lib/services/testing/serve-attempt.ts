import { log } from "@/lib/log";
import type { OpenAttempt } from "./open-attempt";
import { askEngine } from "./outside/ask-engine";
import { EngineFailure } from "./outside/call-engine";
import type { AttemptRow } from "./rows";
import { withAttempt } from "./with-attempt";

export interface Served<Outcome> {
  attempt: OpenAttempt;
  outcome: Outcome;
  /** Why the attempt is still waiting for its outside engine. Serving it again asks again. */
  engineFault?: string;
}

/**
 * `withAttempt`, and then the next item if an outside engine chooses it. That engine is asked with the answer already
 * committed and no lock held, so its failure loses nothing and its slowness holds nobody else up.
 */
export async function serveAttempt<Outcome>(
  id: string,
  admit: (row: AttemptRow) => boolean,
  work: (attempt: OpenAttempt) => Promise<Outcome>,
): Promise<Served<Outcome>> {
  const served = await withAttempt(id, admit, async (attempt) => {
    const outcome = await work(attempt);
    const { outside } = attempt.row.progress;
    if (attempt.isWaiting && outside?.queue.length) attempt.showQueued(outside);
    return { attempt, outcome };
  });
  const { attempt: asked, outcome } = served;
  if (!asked.isWaiting || asked.test.form.type !== "selfhosted") return served;
  try {
    const outside = await askEngine(asked, asked.test.form);
    return await withAttempt(id, admit, async (attempt) => {
      await attempt.keepTime();
      if (attempt.isWaiting && attempt.row.state.answers.length === asked.row.state.answers.length)
        attempt.follow(outside);
      return { attempt, outcome };
    });
  } catch (error) {
    if (!(error instanceof EngineFailure)) throw error;
    const engineFault = `The outside engine ${error.message}.`;
    log().warn({ attempt_id: id }, engineFault);
    return { ...served, engineFault };
  }
}
