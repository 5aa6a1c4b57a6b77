import { changedTexts, valueAt, withValueAt } from "@/lib/catalog/parts/field-paths";
import type { Edits, Part, Parts } from "@/lib/catalog/parts/parts";

/** An author who has not typed for this long has stopped. */
const PAUSE_MS = 8000;

/** Keeps other authors' edits out of the box that is being typed in, until the typing stops. */
export class Typing {
  private box?: { key: string; paths: string[]; at: number };
  /** Parts as the server has them, of which a text has been held back. */
  private readonly heldBack = new Map<string, Part | undefined>();

  /** Any edit but typing ends it. */
  note(parts: Parts, edits: Edits, isTyped: boolean): void {
    const [key = ""] = edits.keys();
    const before = parts.get(key);
    const after = edits.get(key);
    this.box = isTyped && before && after ? { key, paths: changedTexts(before, after), at: Date.now() } : undefined;
    // The server answers each edit with the part as it then is.
    for (const edited of edits.keys()) this.heldBack.delete(edited);
  }

  /** What to show of the parts that have arrived, and of those that were held back before. */
  admit(parts: Parts | undefined, arrived: Edits): Edits {
    const admitted = new Map([...this.heldBack, ...arrived]);
    this.heldBack.clear();
    const { box } = this;
    const own = box && parts?.get(box.key);
    if (!box || !own || !admitted.has(box.key) || Date.now() - box.at > PAUSE_MS) return admitted;
    const theirs = admitted.get(box.key);
    this.heldBack.set(box.key, theirs);
    return admitted.set(
      box.key,
      theirs ? box.paths.reduce((part, path) => withValueAt(part, path, valueAt(own, path)), theirs) : own,
    );
  }

  /** The draft has been published or discarded, so what was held back is out of date. */
  forget(): void {
    this.heldBack.clear();
  }
}
