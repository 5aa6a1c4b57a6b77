import { createContext, use } from "react";
import type { Edits } from "@/lib/catalog/parts/parts";
import type { Problem } from "@/lib/errors";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { DraftState } from "./draft/draft-state";
import type { DraftStore } from "./draft/draft-store";
import type { Place } from "./use-place";

export interface Editing extends DraftState {
  course: CatalogAddress;
  store: DraftStore;
  /** By the key of the part. */
  problems: ReadonlyMap<string, Problem[]>;
  place: Place;
  go: (place: Place) => void;
  /** Makes an edit whose effect may be out of sight, says so, and offers to undo it. */
  announce: (edits: Edits, words: string) => void;
}

export const EditingContext = createContext<Editing | undefined>(undefined);

export function useEditing(): Editing {
  const editing = use(EditingContext);
  if (!editing) throw new Error("This belongs inside the editor");
  return editing;
}

/** Random, so that two authors never make the same one, and a new item never inherits a deleted one's answers. */
export const newId = (prefix: string): string =>
  `${prefix}-${Array.from(crypto.getRandomValues(new Uint8Array(9)), (byte) => (byte % 36).toString(36)).join("")}`;
