import type { SendFailure } from "@/components/ui/send-json";
import type { Edits } from "@/lib/catalog/parts/parts";
import type { Content } from "@/lib/catalog/questions";
import type { SyncReply } from "@/lib/services/drafts/sync-draft";
import type { Change, SyncRequest } from "@/lib/services/drafts/sync-request";
import { edited, received, type DraftState } from "./draft-state";
import { History } from "./history";
import { Typing } from "./typing";

export interface StoreView {
  /** Absent until it has loaded. */
  draft?: DraftState;
  isSaved: boolean;
  failure?: SendFailure;
  canUndo: boolean;
  canRedo: boolean;
}

type Send = (request: SyncRequest) => Promise<{ reply: SyncReply } | { failure: SendFailure }>;

const SAVE_AFTER_MS = 600;
const RETRY_AFTER_MS = 3000;
const CHANGES_AT_A_TIME = 2500;

/** The browser's copy of a draft. An edit shows at once, and is saved soon after. */
export class DraftStore {
  view: StoreView = { isSaved: true, canUndo: false, canRedo: false };
  /** What each item held while it was of another type, by its id and that type. */
  readonly earlierContents = new Map<string, Content>();
  private place = "";
  private readonly listeners = new Set<() => void>();
  private readonly history = new History();
  private readonly typing = new Typing();
  private readonly unsent = new Map<string, Pick<Change, "from" | "settles">>();
  /** Sent again unchanged until it is acknowledged, so that a lost reply cannot make an author collide with themself. */
  private inFlight: Change[] = [];
  private turn = Promise.resolve(true);
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly send: Send) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Other authors are told of it. */
  visit(key: string): void {
    this.place = key;
  }

  edit(edits: Edits, { burst, settles }: { burst?: string; settles?: string[] } = {}): void {
    if (!this.view.draft || edits.size === 0) return;
    this.history.record(this.view.draft.parts, edits, burst);
    this.apply(this.view.draft, edits, { settles, isTyped: burst !== undefined });
  }

  travel(way: "undo" | "redo"): void {
    if (this.view.draft) this.apply(this.view.draft, this.history.travel(way, this.view.draft.parts));
  }

  /** Saves every edit so far and fetches those of others. False if that failed. */
  sync(): Promise<boolean> {
    return (this.turn = this.turn.then(async () => {
      do if (!(await this.exchange())) return false;
      while (this.unsent.size > CHANGES_AT_A_TIME);
      return this.unsent.size === 0 || this.exchange();
    }));
  }

  private apply(
    draft: DraftState,
    edits: Edits,
    { settles = [], isTyped = false }: { settles?: string[]; isTyped?: boolean } = {},
  ): void {
    this.typing.note(draft.parts, edits, isTyped);
    for (const key of edits.keys()) {
      const { from, settles: earlier = [] } = this.unsent.get(key) ?? { from: draft.parts.get(key) };
      this.unsent.set(key, { from, settles: [...earlier, ...settles] });
    }
    this.show(edited(draft, edits), this.view.failure);
  }

  private async exchange(): Promise<boolean> {
    const { draft } = this.view;
    if (this.inFlight.length === 0) {
      const next = [...this.unsent].slice(0, CHANGES_AT_A_TIME);
      this.inFlight = next.map(([key, change]) => ({ ...change, key, to: draft?.parts.get(key) }));
      for (const [key] of next) this.unsent.delete(key);
    }
    const known = draft && { epoch: draft.epoch, revision: draft.revision };
    const sent = await this.send({ known, place: this.place, changes: this.inFlight });
    if ("failure" in sent) this.show(this.view.draft, sent.failure);
    else {
      this.inFlight = [];
      const { draft: shown } = this.view;
      if (sent.reply.published) this.typing.forget();
      this.show(received(shown, sent.reply, this.unsent, (arrived) => this.typing.admit(shown?.parts, arrived)));
    }
    return "reply" in sent;
  }

  private show(draft: DraftState | undefined, failure?: SendFailure): void {
    const { undo, redo } = this.history.steps;
    const isSaved = this.unsent.size + this.inFlight.length === 0;
    this.view = { draft, failure, isSaved, canUndo: undo.length > 0, canRedo: redo.length > 0 };
    for (const listener of this.listeners) listener();
    if (!isSaved && failure?.status !== 404) this.schedule(failure ? RETRY_AFTER_MS : SAVE_AFTER_MS);
  }

  /** This outlives the editor, so an author who leaves for another page of the studio loses nothing. */
  private schedule(delay: number): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      void this.sync();
    }, delay);
  }
}
