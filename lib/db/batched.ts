import { perProcess } from "@/lib/per-process";
import { pool, prepared } from "./pool";

/** A connection that has gone silent holds up its own batch, and the next for no longer than this. */
const PATIENCE_MS = 1000;

interface Asker<Row> {
  key: string;
  resolve: (row: Row | undefined) => void;
  reject: (error: unknown) => void;
}

/**
 * Reads one row by a key. A round trip costs more than such a read, so those that are asked for while one is under way go
 * together in the next. Each is still read after it was asked for, so none is stale. `text` takes the keys as $1, and gives
 * each row a `key`; a key that Postgres cannot read would fail the others with it, so check it first.
 */
export function batched<Row>(text: string): (key: string) => Promise<Row | undefined> {
  const state = perProcess(text, () => ({ waiting: [] as Asker<Row>[], isBusy: false }));

  async function answer(askers: Asker<Row>[]): Promise<void> {
    const { rows } = await pool().query<Row & { key: string }>(prepared(text, [askers.map(({ key }) => key)]));
    const [found, served] = [new Map(rows.map(({ key, ...row }) => [key, row as Row])), new Set<string>()];
    for (const { key, resolve } of askers) {
      // Each may change its own.
      resolve(served.has(key) ? structuredClone(found.get(key)) : found.get(key));
      served.add(key);
    }
  }

  async function work(): Promise<void> {
    state().isBusy = true;
    while (state().waiting.length > 0) {
      const askers = state().waiting.splice(0);
      const answered = answer(askers).catch((error: unknown) => askers.forEach(({ reject }) => reject(error)));
      await new Promise((resolve) => {
        const patience = setTimeout(resolve, PATIENCE_MS);
        void answered.then(resolve).then(() => clearTimeout(patience));
      });
    }
    state().isBusy = false;
  }

  return (key) =>
    new Promise((resolve, reject) => {
      state().waiting.push({ key, resolve, reject });
      if (!state().isBusy) void work();
    });
}
