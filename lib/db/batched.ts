import { z } from "zod";
import { perProcess } from "@/lib/per-process";
import { prisma } from "./prisma";
import { sql } from "./sql";

/** A connection that has gone silent holds up its own batch, and the next for no longer than this. */
const PATIENCE_MS = 1000;

interface Asker<Input, Output> {
  input: Input;
  resolve: (output: Output | undefined) => void;
  reject: (error: unknown) => void;
}

/**
 * A round trip and a commit cost more than one small read or write, so those that are asked for while one is under way go
 * together in the next. Each is still made after it was asked for, so none is stale. `run` gives the outputs in order.
 */
export function inBatches<Input, Output>(
  name: string,
  run: (inputs: Input[]) => Promise<(Output | undefined)[]>,
): (input: Input) => Promise<Output | undefined> {
  const state = perProcess(name, () => ({ waiting: [] as Asker<Input, Output>[], isBusy: false }));

  async function work(): Promise<void> {
    state().isBusy = true;
    while (state().waiting.length > 0) {
      const askers = state().waiting.splice(0);
      const answered = run(askers.map(({ input }) => input)).then(
        (outputs) => askers.forEach(({ resolve }, at) => resolve(outputs[at])),
        (error: unknown) => askers.forEach(({ reject }) => reject(error)),
      );
      await new Promise((resolve) => {
        const patience = setTimeout(resolve, PATIENCE_MS);
        void answered.then(resolve).then(() => clearTimeout(patience));
      });
    }
    state().isBusy = false;
  }

  return (input) =>
    new Promise((resolve, reject) => {
      state().waiting.push({ input, resolve, reject });
      if (!state().isBusy) void work();
    });
}

/** The keys of a batched read. The subquery hides their number, for which Postgres would plan the statement each time. */
export const anyKey = (type: "text" | "uuid"): string => `any((select $keys::${type}[])::${type}[])`;

/**
 * Reads one row by a key. `text` takes the keys as `$keys`, and gives each row a `key`. A key that Postgres cannot read would
 * fail the others with it, so check it first.
 */
export function batched<Columns extends z.ZodRawShape>(text: string, columns: Columns) {
  type Row = z.output<z.ZodObject<Columns>>;
  const statement = sql(text, { ...columns, key: z.string() }, { isPrepared: true });
  return inBatches<string, Row>(text, async (keys) => {
    const rows = (await statement.all(prisma(), { keys })) as (Row & { key: string })[];
    const found = new Map(rows.map(({ key, ...row }) => [key, row as Row]));
    // Each may change its own.
    return keys.map((key, at) => (keys.indexOf(key) < at ? structuredClone(found.get(key)) : found.get(key)));
  });
}
