import { mergePart } from "@/lib/catalog/parts/merge";
import type { Edits, Parts } from "@/lib/catalog/parts/parts";

interface Step {
  before: Edits;
  after: Edits;
}

const STEPS_KEPT = 200;
/** Keystrokes that follow each other within this are undone together. */
const BURST_MS = 1000;

const valuesIn = (parts: Parts, edits: Edits): Edits => new Map([...edits.keys()].map((key) => [key, parts.get(key)]));

/** One author's edits. Undoing one leaves what other authors have done to other fields since. */
export class History {
  readonly steps = { undo: [] as Step[], redo: [] as Step[] };
  private last = { burst: "", at: 0 };

  /** Edits with the same `burst`, such as typing in one item, may be joined. They must have the same keys. */
  record(parts: Parts, edits: Edits, burst = ""): void {
    const isJoined = burst !== "" && burst === this.last.burst && Date.now() - this.last.at < BURST_MS;
    const before = (isJoined && this.steps.undo.pop()?.before) || valuesIn(parts, edits);
    this.steps.undo = [...this.steps.undo.slice(-STEPS_KEPT), { before, after: edits }];
    this.steps.redo = [];
    this.last = { burst, at: Date.now() };
  }

  travel(way: "undo" | "redo", parts: Parts): Edits {
    const step = this.steps[way].pop();
    if (!step) return new Map();
    this.steps[way === "undo" ? "redo" : "undo"].push({ before: step.after, after: step.before });
    this.last = { burst: "", at: 0 };
    const reverted = (key: string) =>
      mergePart(step.after.get(key), { part: step.before.get(key), by: null }, { part: parts.get(key), by: null }).part;
    return new Map([...step.after.keys()].map((key) => [key, reverted(key)]));
  }
}
