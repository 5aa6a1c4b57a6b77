import type { Queryable } from "@/lib/db/pool";
import { compareEvents, eventKey, inTimeOrder } from "@/lib/engine/learning/events";
import { replay, type Knowledge, type LearnerState } from "@/lib/engine/learning/learner-model";
import { learnerModel } from "@/lib/engine/learning/model";
import { extendTrail } from "@/lib/engine/learning/trail";
import { loadVersion, type Version } from "../../catalogs/versions";
import { readEvents, readState, type Changes } from "./queries";
import type { EnrolmentRow, SessionRow, StoredEvent } from "./rows";
import { takeState } from "./state-cache";

/** One learner's record in one catalog, open for one operation. It gathers the changes; `withLedger` commits them. */
export class Ledger {
  private events: StoredEvent[] = [];
  private readonly changedKeys = new Set<string>();
  private rebuilt = false;
  private sessionChanged = false;

  private constructor(
    readonly db: Queryable,
    readonly enrolment: EnrolmentRow,
    readonly version: Version,
    public state: LearnerState,
    private current: SessionRow | undefined,
  ) {}

  static async open(db: Queryable, enrolment: EnrolmentRow, session?: SessionRow): Promise<Ledger> {
    const { id, revision, basis, eventCount, versionId } = enrolment;
    const ledger = new Ledger(db, enrolment, await loadVersion(versionId, db), new Map(), session);
    if (eventCount === 0) return ledger;
    if (basis === ledger.version.basis) ledger.state = takeState(id, revision) ?? (await readState(db, id));
    else ledger.rebuild(inTimeOrder(await readEvents(db, id)));
    return ledger;
  }

  get session(): SessionRow {
    if (!this.current) throw new Error("The ledger was not opened through a session");
    return this.current;
  }

  updateSession(change: Partial<Pick<SessionRow, "trail" | "player" | "ended">>): void {
    this.current = { ...this.session, ...change };
    this.sessionChanged = true;
  }

  knowledge(now: number): Knowledge {
    return learnerModel.read(this.state, this.version.bank, now);
  }

  /**
   * Adds events, once for each ledger. Those later than all before are folded in at a constant cost. Any other may be
   * late or overwrite one, so the state is replayed from the whole history: it is always what time order gives.
   */
  async record(incoming: readonly StoredEvent[]): Promise<void> {
    const sessionId = this.current?.id;
    const events = inTimeOrder(incoming).map((event) => ({ ...event, sessionId }));
    const [first] = events;
    if (!first) return;
    this.events = events;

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
    if (!this.rebuilt && !this.sessionChanged && this.events.length === 0) return undefined;
    const keys = this.rebuilt ? [...this.state.keys()] : [...this.changedKeys];
    return {
      enrolment: { ...this.enrolment, basis: this.version.basis },
      events: this.events,
      records: Object.fromEntries(keys.map((key) => [key, this.state.get(key)])),
      replacesState: this.rebuilt,
      session: this.sessionChanged ? this.current : undefined,
    };
  }

  private append(events: readonly StoredEvent[]): void {
    const { bank } = this.version;
    for (const event of events)
      for (const key of learnerModel.observe(this.state, event, bank)) this.changedKeys.add(key);
    this.enrolment.eventCount += events.length;
    this.settle(events);
  }

  private rebuild(history: readonly StoredEvent[]): void {
    this.state = replay(learnerModel, history, this.version.bank);
    this.rebuilt = true;
    this.enrolment.eventCount = history.length;
    this.settle(history);
  }

  /** Notes the newest of the events just folded in, and the topics that they have completed. */
  private settle(events: readonly StoredEvent[]): void {
    const last = events.at(-1);
    if (!last) return;
    const { bank } = this.version;
    const knowledge = this.knowledge(last.at);
    const touched = new Set(events.flatMap(({ itemId }) => bank.items.get(itemId)?.topicIds ?? []));
    const mastered = [...touched]
      .flatMap((id) => bank.topics.get(id) ?? [])
      .filter((topic) => knowledge.topic(topic).mastered);
    this.enrolment.lastEvent = { at: last.at, itemId: last.itemId };
    this.enrolment.completedTopicIds = [
      ...new Set([...this.enrolment.completedTopicIds, ...mastered.map(({ id }) => id)]),
    ];
  }
}
