/* Whole SQL statements, for what Prisma cannot say or is too slow for. */
import { z } from "zod";
import { perProcess } from "@/lib/per-process";
import { isRecord } from "@/lib/validation";
import { isDirectConnection, pool } from "./pool";
import { heldConnection, isInTransaction, type Db } from "./prisma";

/** By name. One that is `undefined` is null; one that is left out is a bug. */
export type Parameters = Record<string, unknown>;

export interface Statement<Row> {
  all(db: Db, parameters?: Parameters): Promise<Row[]>;
  first(db: Db, parameters?: Parameters): Promise<Row | undefined>;
  /** For a statement that always gives a row. */
  one(db: Db, parameters?: Parameters): Promise<Row>;
  /** How many rows it changed or found. */
  run(db: Db, parameters?: Parameters): Promise<number>;
}

const PARAMETER = /\$([a-z]\w*)/gi;

const preparedNames = perProcess("statement-names", () => new Map<string, string>());

function preparedName(text: string): string {
  const names = preparedNames();
  const name = names.get(text) ?? `ogive_${names.size}`;
  names.set(text, name);
  return name;
}

/**
 * A statement whose parameters are written `$name`, and whose rows are checked against `columns`. With `isPrepared`, it is
 * planned once for each connection where there is no pooler between: that is for the statements of the answer path.
 */
export function sql<Columns extends z.ZodRawShape>(
  source: string,
  columns = {} as Columns,
  { isPrepared = false } = {},
): Statement<z.output<z.ZodObject<Columns>>> {
  const names = [...new Set(Array.from(source.matchAll(PARAMETER), ([, name = ""]) => name))];
  const text = source.replace(PARAMETER, (_, name: string) => `$${names.indexOf(name) + 1}`);
  const rowSchema = z.object(columns);

  async function query(db: Db, parameters: Parameters = {}) {
    const missing = names.find((name) => !(name in parameters));
    if (missing) throw new Error(`No value for $${missing} in: ${source}`);
    const values = names.map((name) => parameters[name]);
    const name = isPrepared && isDirectConnection() ? preparedName(text) : undefined;
    return (isInTransaction(db) ? heldConnection(db) : pool()).query({ text, values, name });
  }
  async function all(db: Db, parameters?: Parameters) {
    const { rows } = await query(db, parameters);
    return rows.map((row) => rowSchema.parse(row));
  }
  return {
    all,
    first: async (db, parameters) => (await all(db, parameters))[0],
    async one(db, parameters) {
      const [row] = await all(db, parameters);
      if (!row) throw new Error(`No row came from: ${source}`);
      return row;
    },
    run: async (db, parameters) => (await query(db, parameters)).rowCount ?? 0,
  };
}

/** A JSON object that Ogive itself stored from this type. Its fields are not checked again at each reading. */
export const storedObject = <Shape extends object>() => z.custom<Shape>(isRecord);

/** The same for a list. */
export const storedList = <Entry>() => z.custom<Entry[]>(Array.isArray);

/** A column that may be null, read as absent if it is. */
export const absentIfNull = <Column extends z.ZodType>(column: Column) =>
  column.nullish().transform((value) => value ?? undefined);

/** A time as milliseconds since 1970. */
export const milliseconds = (column: string): string => `(extract(epoch from ${column}) * 1000)::float8`;
