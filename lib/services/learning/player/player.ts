import type { Variant } from "@/lib/catalog/variables/asked";
import { userStatus } from "@/lib/engine/learning/status";
import type { Principal } from "../../accounts/principal";
import { authorize, may } from "../../accounts/rights";
import { loadVersion } from "../../catalogs/versions";
import { playableItem, render, viewOf, type PlayableItem } from "../../questions/present";
import type { ItemScreen } from "./screens";
import { isUuid } from "../../tokens";
import { admitToCourse } from "../course-access";
import type { LearnerRecord } from "../store/learner-record";
import type { PlayerState } from "../store/rows";
import { gone, withLearner } from "../store/with-learner";
import { sessionScope } from "../take-step";
import { nextItem } from "./next-item";
import { nextVariant } from "./next-variant";

/** A session as the player runs it: the engine's step, and the one item that is on the screen. */
export class Player {
  constructor(
    readonly learner: LearnerRecord,
    readonly now: number,
    /** An id may hint at the answer, so only an API client is told it. */
    private readonly namesItems = false,
  ) {}

  get state(): PlayerState {
    const { player } = this.learner.session;
    if (!player) throw gone();
    return player;
  }

  get current(): PlayerState["current"] {
    return this.learner.session.ended ? undefined : this.state.current;
  }

  update(change: Partial<PlayerState>): void {
    this.learner.updateSession({ player: { ...this.state, ...change } });
  }

  async item({
    versionId,
    itemId,
    variantValues,
  }: Variant & { versionId: string; itemId: string }): Promise<PlayableItem> {
    return playableItem(await loadVersion(versionId, this.learner.db), itemId, this.learner.session.id, {
      variantValues,
    });
  }

  /** An assessment has no hints. */
  hintsOf({ content }: PlayableItem): string[] {
    return "hints" in content && this.learner.session.mode !== "assess" ? (content.hints ?? []) : [];
  }

  /** Puts the next item on the screen, or ends the session. */
  async advance(): Promise<void> {
    const recommendation = nextItem(this.learner, this.now);
    if (!recommendation || this.hasFinishedLearning()) {
      this.end();
    } else {
      const variant = await nextVariant(this.learner, this.state, recommendation.itemId);
      const current = {
        ...recommendation,
        ...variant,
        versionId: this.learner.version.id,
        shownAt: this.now,
        hintsShown: 0,
      };
      this.update({ step: this.state.step + 1, current });
    }
  }

  end(): void {
    const { progress } = userStatus(this.learner.knowledge(this.now), this.learner.version.playable.topics.values());
    this.update({ step: this.state.step + 1, current: undefined, progressAtEnd: progress });
    this.learner.updateSession({ ended: true });
  }

  /** Nothing once the session has ended. */
  async screen({ isTurned = false } = {}): Promise<ItemScreen | undefined> {
    const { current } = this;
    if (!current) return undefined;
    const { stop, trail } = this.learner.session;
    const item = await this.item(current);
    const hints = this.hintsOf(item);
    return {
      kind: "item",
      step: this.state.step,
      item: viewOf(item, { isTurned }),
      topic: this.learner.version.outline.get(current.topicId)?.name ?? "",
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
    if (this.learner.session.mode !== "learn" || this.state.masteredTopicIds.length === 0) return false;
    const knowledge = this.learner.knowledge(this.now);
    return [...sessionScope(this.learner).topics.values()].every((topic) => knowledge.topic(topic).mastered);
  }
}

/** Opens a person's own session, while the course is still open to them; or for a key, one of its workspace. */
export async function withPlayer<T>(
  principal: Principal,
  sessionId: string,
  work: (player: Player) => Promise<T>,
): Promise<T> {
  if (!isUuid(sessionId)) throw gone();
  return withLearner(
    { sessionId },
    (enrolment) => {
      if (principal.kind === "key" && principal.workspaceId === enrolment.workspaceId && !enrolment.isPreview)
        authorize(principal, "learning:write", enrolment);
      else if (may(principal, "work:continue", enrolment)) admitToCourse(principal, enrolment, enrolment.isPreview);
      else throw gone();
    },
    (learner) => work(new Player(learner, Date.now(), principal.kind === "key")),
  );
}
