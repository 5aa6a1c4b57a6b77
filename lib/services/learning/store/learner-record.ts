import type { Db } from "@/lib/db/prisma";
import { compareEvents, eventKey, inTimeOrder } from "@/lib/engine/learning/events";
import { predictEvent } from "@/lib/engine/learning/fitting/predictions";
import type { Knowledge, LearnerState, TopicKnowledge } from "@/lib/engine/learning/learner-model";
import { carryKeptProgress, keepProgress, shownProgress } from "@/lib/engine/learning/model/kept-progress";
import { isStuck } from "@/lib/engine/learning/path";
import { extendTrail } from "@/lib/engine/learning/trail";
import { loadVersion, type Version } from "../../catalogs/versions";
import { isReadable, loadModel, type CatalogModel } from "./models";
import { readEvents } from "./queries";
import type { EnrolmentRow, SessionRow, StoredEvent } from "./rows";
import { takeState } from "./state-cache";
import type { Changes } from "./write-changes";

/** One learner's record in one catalog, open for one operation. It gathers the changes; `withLearner` commits them. */
export class LearnerRecord {
  state: LearnerState = new Map();
  private events = new Set<StoredEvent>();
  private readonly changedKeys = new Set<string>();
  private rebuilt = false;
  private sessionChanged = false;
  /** The list only grows, so its length tells whether it has changed. */
  private readonly completedAtOpen: number;

  private constructor(
    readonly db: Db,
    readonly enrolment: EnrolmentRow,
    readonly version: Version,
    private readonly model: CatalogModel,
    private current: SessionRow | undefined,
  ) {
    this.completedAtOpen = enrolment.completedTopicIds.length;
  }

  static async open(db: Db, enrolment: EnrolmentRow, session?: SessionRow): Promise<LearnerRecord> {
    const { id, revision, basis, eventCount, versionId, fitId } = enrolment;
    const version = await loadVersion(versionId, db);
    const learner = new LearnerRecord(db, enrolment, version, await loadModel(version, fitId, db), session);
    if (eventCount === 0) return learner;
    if (isReadable(basis)) learner.state = await takeState(db, id, revision);
    if (basis === learner.model.basis) return learner;

    const before = learner.state;
    const completed = new Set(isReadable(basis) ? [] : enrolment.completedTopicIds);
    learner.rebuild(inTimeOrder(await readEvents(db, id)));
    keepProgress(learner.state, version.bank, (topicId) =>
      completed.has(topicId) ? 1 : shownProgress(before, topicId),
    );
    return learner;
  }

  get session(): SessionRow {
    if (!this.current) throw new Error("The record was not opened through a session");
    return this.current;
  }

  updateSession(change: Partial<Pick<SessionRow, "trail" | "player" | "ended">>): void {
    this.current = { ...this.session, ...change };
    this.sessionChanged = true;
  }

  knowledge(now: number): Knowledge {
    return this.model.read(this.state, now);
  }

  /**
   * Adds events, once for each learner. Those later than all before are folded in at a constant cost. Any other may be
   * late or overwrite one, so the state is replayed from the whole history: it is always what time order gives.
   */
  async record(incoming: readonly StoredEvent[]): Promise<void> {
    const sessionId = this.current?.id;
    const events = inTimeOrder(incoming).map((event) => ({ ...event, sessionId }));
    const [first] = events;
    if (!first) return;
    this.events = new Set(events);

    const { id, lastEvent } = this.enrolment;
    const history = lastEvent && compareEvents(first, lastEvent) <= 0 ? await readEvents(this.db, id) : undefined;
    if (history) this.rebuild(inTimeOrder([...history, ...events]));
    else this.append(events);

    if (!this.current) return;
    const counted = new Set(history?.filter((event) => event.sessionId === sessionId).map(eventKey));
    const additions = events.filter((event) => !counted.has(eventKey(event)));
    const corrections = events.filter((event) => counted.has(eventKey(event)));
    const isQuestion = (itemId: string) => this.version.items.get(itemId)?.scorable ?? true;
    this.updateSession({
      trail: extendTrail(this.current.trail, this.current.mode, { additions, corrections }, isQuestion),
    });
  }

  /** What is to be written, or nothing after a plain read. */
  changes(): Changes | undefined {
    if (!this.rebuilt && !this.sessionChanged && this.events.size === 0) return undefined;
    const keys = this.rebuilt ? [...this.state.keys()] : [...this.changedKeys];
    return {
      enrolment: { ...this.enrolment, basis: this.model.basis },
      events: [...this.events],
      records: Object.fromEntries(keys.map((key) => [key, this.state.get(key)])),
      replacesState: this.rebuilt,
      keepsCompleted: this.enrolment.completedTopicIds.length === this.completedAtOpen,
      session: this.sessionChanged ? this.current : undefined,
    };
  }

  private observe(event: StoredEvent): string[] {
    if (this.events.has(event))
      event.predicted = predictEvent(this.model, this.state, event, this.version.bank)?.chance;
    return this.model.observe(this.state, event);
  }

  private append(events: readonly StoredEvent[]): void {
    for (const event of events) for (const key of this.observe(event)) this.changedKeys.add(key);
    this.enrolment.eventCount += events.length;
    this.settle(events);
  }

  private rebuild(history: readonly StoredEvent[]): void {
    const before = this.state;
    this.state = new Map();
    for (const event of history) this.observe(event);
    if (before.size > 0) carryKeptProgress(before, this.state, this.version.bank);
    this.rebuilt = true;
    this.enrolment.eventCount = history.length;
    this.enrolment.stuckTopicIds = [];
    this.settle(history);
  }

  /** Notes the newest of the events just folded in, and the topics that they have completed or are stuck in. */
  private settle(events: readonly StoredEvent[]): void {
    const last = events.at(-1);
    if (!last) return;
    const { enrolment, version } = this;
    const knowledge = this.knowledge(last.at);
    const touched = new Set(events.flatMap(({ itemId }) => version.bank.items.get(itemId)?.topicIds ?? []));
    const touchedWhere = (holds: (known: TopicKnowledge) => boolean) =>
      [...touched].filter((id) => {
        const topic = version.bank.topics.get(id);
        return topic && holds(knowledge.topic(topic));
      });
    enrolment.lastEvent = { at: last.at, itemId: last.itemId };
    enrolment.completedTopicIds = [
      ...new Set([...enrolment.completedTopicIds, ...touchedWhere((known) => known.mastered)]),
    ];
    enrolment.stuckTopicIds = [...enrolment.stuckTopicIds.filter((id) => !touched.has(id)), ...touchedWhere(isStuck)];
  }
}
