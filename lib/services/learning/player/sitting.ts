import { userStatus } from "@/lib/engine/learning/status";
import { authorize, type Principal } from "../../accounts/principal";
import { loadVersion } from "../../catalogs/versions";
import { isUuid } from "../../tokens";
import { admitToCourse } from "../course-access";
import type { Ledger } from "../store/ledger";
import type { PlayerState } from "../store/rows";
import { gone, withLedger } from "../store/with-ledger";
import { sessionScope } from "../take-step";
import { nextItem } from "./next-item";
import { playableItem, render, viewOf, type PlayableItem } from "../../questions/present";
import type { ItemScreen } from "../../questions/screens";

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
    const recommendation = nextItem(this.ledger, this.now);
    if (!recommendation || this.hasFinishedLearning()) {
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

  /** A lesson that masters the last of its topics ends there, on a success, and does not run on into review. */
  private hasFinishedLearning(): boolean {
    if (this.ledger.session.mode !== "learn" || this.player.masteredTopicIds.length === 0) return false;
    const knowledge = this.ledger.knowledge(this.now);
    return [...sessionScope(this.ledger).topics.values()].every((topic) => knowledge.topic(topic).mastered);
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
