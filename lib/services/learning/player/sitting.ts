import { selectFromBank } from "@/lib/engine/bank";
import { userStatus } from "@/lib/engine/learning/status";
import { sessionStep, type Step } from "@/lib/engine/learning/step";
import { seededRandom } from "@/lib/engine/random";
import { authorize, type Principal } from "../../accounts/principal";
import { scopeOf } from "../../catalogs/scopes";
import { loadVersion } from "../../catalogs/versions";
import { isUuid } from "../../tokens";
import { admitToCourse } from "../course-access";
import type { Ledger } from "../store/ledger";
import type { PlayerState } from "../store/rows";
import { gone, withLedger } from "../store/with-ledger";
import { takeStep } from "../take-step";
import { playableItem, render, viewOf, type PlayableItem } from "./present";
import type { ItemScreen } from "./screens";

/** A session as the player runs it: the engine's step, and the one item that is on the screen. */
export class Sitting {
  constructor(
    readonly ledger: Ledger,
    readonly now: number,
    /** An id may hint at the answer, so only an API client is told it. */
    private readonly namesItems = false,
  ) {}

  get player(): PlayerState {
    const { player } = this.ledger.session;
    if (!player) throw gone();
    return player;
  }

  get current(): PlayerState["current"] {
    return this.ledger.session.ended ? undefined : this.player.current;
  }

  update(change: Partial<PlayerState>): void {
    this.ledger.updateSession({ player: { ...this.player, ...change } });
  }

  async item({ versionId, itemId }: { versionId: string; itemId: string }): Promise<PlayableItem> {
    return playableItem(await loadVersion(versionId, this.ledger.db), itemId, this.ledger.session.id);
  }

  /** An assessment has no hints. */
  hintsOf({ content }: PlayableItem): string[] {
    return "hints" in content && this.ledger.session.mode !== "assess" ? (content.hints ?? []) : [];
  }

  /** Puts the next item on the screen, or ends the session. */
  advance(): void {
    const { recommendation, stop } = this.nextStep();
    if (stop || !recommendation || this.hasFinishedLearning()) {
      this.end();
    } else {
      const current = { ...recommendation, versionId: this.ledger.version.id, shownAt: this.now, hintsShown: 0 };
      this.update({ step: this.player.step + 1, current });
    }
  }

  end(): void {
    const { progress } = userStatus(this.ledger.knowledge(this.now), this.ledger.version.playable.topics.values());
    this.update({ step: this.player.step + 1, current: undefined, progressAtEnd: progress });
    this.ledger.updateSession({ ended: true });
  }

  /** Nothing once the session has ended. */
  async screen({ isTurned = false } = {}): Promise<ItemScreen | undefined> {
    const { current } = this;
    if (!current) return undefined;
    const { stop, trail } = this.ledger.session;
    const item = await this.item(current);
    const hints = this.hintsOf(item);
    return {
      kind: "item",
      step: this.player.step,
      item: viewOf(item, { isTurned }),
      topic: this.ledger.version.outline.get(current.topicId)?.name ?? "",
      ids: this.namesItems ? { itemId: current.itemId, topicId: current.topicId } : undefined,
      reason: current.reason,
      hints: hints.slice(0, current.hintsShown).map(render),
      hintsLeft: hints.length - current.hintsShown,
      done: stop.maxQuestions ? trail.questions : trail.interactions,
      length: stop.maxQuestions ?? stop.maxInteractions ?? 0,
    };
  }

  /**
   * Open text teaches the learner model nothing until it is marked, so the tutor would ask for it again and again.
   * When it does, the step is taken once more without the open questions that the learner has just met.
   */
  private nextStep(): Step {
    const { ledger, now } = this;
    const { session, version } = ledger;
    const isOpen = (id: string) => version.items.get(id)?.content?.type === "open_text";
    const met = new Set(session.trail.entries.map(({ itemId }) => itemId).filter(isOpen));
    const step = takeStep(ledger, now);
    if (!met.has(step.recommendation?.itemId ?? "")) return step;
    return sessionStep(session, {
      scope: selectFromBank(scopeOf(version, "playable", session.filter), ({ id }) => !met.has(id)),
      knowledge: ledger.knowledge(now),
      trail: session.trail,
      now,
      random: seededRandom(`${session.id} ${session.trail.interactions}`),
    });
  }

  /** A lesson that masters the last of its topics ends there, on a success, and does not run on into review. */
  private hasFinishedLearning(): boolean {
    const { session, version } = this.ledger;
    if (session.mode !== "learn" || this.player.masteredTopicIds.length === 0) return false;
    const knowledge = this.ledger.knowledge(this.now);
    return [...scopeOf(version, "playable", session.filter).topics.values()].every(
      (topic) => knowledge.topic(topic).mastered,
    );
  }
}

/** Opens a person's own session, while the course is still open to them; or for a key, one of its workspace. */
export async function withSitting<T>(
  principal: Principal,
  sessionId: string,
  work: (sitting: Sitting) => Promise<T>,
): Promise<T> {
  if (!isUuid(sessionId)) throw gone();
  return withLedger(
    { sessionId },
    (enrolment) => {
      if (principal.kind === "key" && principal.workspaceId === enrolment.workspaceId && !enrolment.isPreview)
        authorize(principal, enrolment.workspaceId, "learning:write");
      else if (principal.kind === "person" && principal.id === enrolment.userId)
        admitToCourse(principal, enrolment, enrolment.isPreview);
      else throw gone();
    },
    (ledger) => work(new Sitting(ledger, Date.now(), principal.kind === "key")),
  );
}
