import { layoutOf, type Layout } from "@/lib/catalog/parts/layout";
import type { Clash } from "@/lib/catalog/parts/merge";
import { isSame, kindOf, withEdits, type Edits, type Parts } from "@/lib/catalog/parts/parts";
import type { SyncReply } from "@/lib/services/drafts/sync-draft";

export interface DraftState extends Pick<SyncReply, "epoch" | "revision" | "version" | "others"> {
  published: Parts;
  /** With every edit, saved or not. A part that is as it was published is the same object. */
  parts: Parts;
  layout: Layout;
  clashes: ReadonlyMap<string, Clash[]>;
}

/** Typing in an item keeps the layout, and with it everything that is drawn from the layout. */
export function edited(state: DraftState, edits: Edits): DraftState {
  if (edits.size === 0) return state;
  const { published } = state;
  const values = [...edits].map(
    ([key, part]) => [key, isSame(part, published.get(key)) ? published.get(key) : part] as const,
  );
  const parts = withEdits(state.parts, values);
  const isMoved = values.some(([key, part]) => kindOf(key) === "topic" || !part || !state.parts.has(key));
  return { ...state, parts, layout: isMoved ? layoutOf(parts) : state.layout };
}

/** A part in `unsent` stays as it is here. The server merges it when it arrives, and says what came of that. */
export function received(
  old: DraftState | undefined,
  reply: SyncReply,
  unsent: ReadonlyMap<string, unknown>,
  admit: (arrived: Edits) => Edits,
): DraftState {
  const { epoch, revision, version, others, entries } = reply;
  const published = new Map(reply.published);
  const start =
    old && !reply.published
      ? old
      : { published, parts: published, layout: layoutOf(published), clashes: new Map<string, Clash[]>() };
  const edits = new Map(entries.flatMap(({ key, part }) => (unsent.has(key) ? [] : [[key, part] as const])));
  if (reply.published) for (const key of unsent.keys()) edits.set(key, old?.parts.get(key));
  const clashes = new Map(start.clashes);
  for (const entry of entries) {
    if (entry.clashes.length > 0) clashes.set(entry.key, entry.clashes);
    else clashes.delete(entry.key);
  }
  return edited({ ...start, epoch, revision, version, others, clashes }, admit(edits));
}
