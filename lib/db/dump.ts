/*
 * Every table of the schema `ogive` as one stream of text: a line of JSON that lists the migrations and tables, then each
 * table in COPY's text format, ended by a line of backslash and full stop.
 */
import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom, to as copyTo } from "pg-copy-streams";
import { z } from "zod";
import { heldConnection, type Transaction } from "./prisma";
import { sql } from "./sql";

export const dumpHeaderSchema = z.object({
  format: z.literal("ogive-backup"),
  version: z.literal(1),
  created_at: z.string(),
  /** The newest migration that the data has had. */
  schema: z.string().regex(/^\d+$/),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()), rows: z.int() })),
});

export type DumpHeader = z.infer<typeof dumpHeaderSchema>;

const END_OF_TABLE = Buffer.from("\\.\n");
const NEWLINE = 10;

const tableName = (name: string) => `ogive.${pg.escapeIdentifier(name)}`;
const target = ({ name, columns }: DumpHeader["tables"][number]) =>
  `${tableName(name)} (${columns.map(pg.escapeIdentifier).join(", ")})`;

const tablesOfSchema = sql(
  `select relname as name, array_agg(attname::text order by attnum) as columns
   from pg_class c join pg_attribute on attrelid = c.oid
   where relnamespace = 'ogive'::regnamespace and relkind = 'r' and attnum > 0 and not attisdropped and attgenerated = ''
   group by relname order by relname`,
  { name: z.string(), columns: z.array(z.string()) },
);

const foreignKeys = sql(
  `select conrelid::regclass::text as owner, quote_ident(conname) as name, pg_get_constraintdef(oid) as definition
   from pg_constraint where connamespace = 'ogive'::regnamespace and contype = 'f'`,
  { owner: z.string(), name: z.string(), definition: z.string() },
);

/** Call it in a snapshot, so that all tables are of one moment. */
export async function describeDump(db: Transaction, schema: string): Promise<DumpHeader> {
  await heldConnection(db).query(
    "set local datestyle = 'ISO'; set local extra_float_digits = 3; set local statement_timeout = 0",
  );
  const tables = [];
  for (const table of await tablesOfSchema.all(db)) {
    const counting = sql(`select count(*)::float8 as rows from ${tableName(table.name)}`, { rows: z.int() });
    tables.push({ ...table, ...(await counting.one(db)) });
  }
  return { format: "ogive-backup", version: 1, created_at: new Date().toISOString(), schema, tables };
}

export async function* writeDump(db: Transaction, header: DumpHeader): AsyncGenerator<Buffer> {
  yield Buffer.from(`${JSON.stringify(header)}\n`);
  for (const table of header.tables) {
    yield* heldConnection(db).query(copyTo(`copy ${target(table)} to stdout`)) as AsyncIterable<Buffer>;
    yield END_OF_TABLE;
  }
}

/** Hands out a stream a number of lines at a time, without holding a line in memory. */
export class Lines {
  private rest: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  async *take(count: number): AsyncGenerator<Buffer> {
    for (let left = count; left > 0;) {
      if (this.rest.length === 0 && !(await this.refill())) throw new Error("it is cut short");
      let end = 0;
      for (; left > 0 && end < this.rest.length; left--) {
        end = this.rest.indexOf(NEWLINE, end) + 1;
        if (end === 0) break;
      }
      const part = this.rest.subarray(0, end || undefined);
      this.rest = this.rest.subarray(part.length);
      yield part;
    }
  }

  async line(): Promise<Buffer> {
    const parts = [];
    for await (const part of this.take(1)) parts.push(part);
    return Buffer.concat(parts);
  }

  async refill(): Promise<boolean> {
    const next = await this.chunks.next();
    if (!next.done) this.rest = next.value;
    return !next.done;
  }
}

/** Replaces the rows of every table. Foreign keys run in circles, so they are lifted meanwhile, and checked at the end. */
export async function loadDump(db: Transaction, header: DumpHeader, lines: Lines): Promise<void> {
  const connection = heldConnection(db);
  const keys = await foreignKeys.all(db);
  for (const { owner, name } of keys) await connection.query(`alter table ${owner} drop constraint ${name}`);
  for (const table of header.tables) {
    await connection.query(`truncate ${tableName(table.name)}`);
    await pipeline(lines.take(table.rows), connection.query(copyFrom(`copy ${target(table)} from stdin`)));
    if (!(await lines.line()).equals(END_OF_TABLE)) throw new Error(`its table ${table.name} is damaged`);
  }
  // Reading to the end is what checks the file's checksum.
  while (await lines.refill());
  for (const { owner, name, definition } of keys)
    await connection.query(`alter table ${owner} add constraint ${name} ${definition}`);
}
