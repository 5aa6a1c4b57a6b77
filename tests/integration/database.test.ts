import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { batched } from "@/lib/db/batched";
import { isMigrated, migrate, SCHEMA_VERSION } from "@/lib/db/migrate";
import { isOutage } from "@/lib/db/outage";
import { createPool, dropConnections, pool as sharedPool } from "@/lib/db/pool";
import { createDatabase, useDatabase } from "../support/database";
import { root, scratchFolder } from "../support/folders";

const database = useDatabase();
const migrations = join(root, "supabase", "migrations");
const files = readdirSync(migrations).sort();

async function emptyPool(options = "") {
  const pool = createPool(await createDatabase(options));
  onTestFinished(() => pool.end());
  return pool;
}

const postgresTypes = {
  String: "text",
  Int: "int4",
  Float: "float8",
  Boolean: "bool",
  Json: "jsonb",
  DateTime: "timestamp",
  Bytes: "bytea",
};

function readPrismaSchema() {
  const texts = readdirSync(join(root, "prisma")).map((file) => readFileSync(join(root, "prisma", file), "utf8"));
  const blocks = [...texts.join("").matchAll(/^(model|enum) (\w+) \{\n(.*?)^\}/gms)].map(([, kind, name, body]) => ({
    ...{ kind, name, body, table: /@@map\("(\w+)"\)/.exec(body)[1] },
    lines: body
      .split("\n")
      .filter((line) => /^ {2}\w/.test(line))
      .map((line) => line.trim()),
  }));
  const enums = blocks.filter(({ kind }) => kind === "enum");
  const types = { ...postgresTypes, ...Object.fromEntries(enums.map(({ name, table }) => [name, table])) };
  const schema = { columns: [], keys: [], enums: enums.map(({ table, lines }) => `${table} ${lines}`) };

  for (const { table, lines, body } of blocks.filter(({ kind }) => kind === "model")) {
    const columnOf = {};
    for (const line of lines) {
      const [, field, type, modifier] = /^(\w+)\s+(\w+)(\?|\[\])?/.exec(line);
      if (!types[type]) continue;
      const column = (columnOf[field] = /@map\("(\w+)"\)/.exec(line)?.[1] ?? field);
      const stored = (modifier === "[]" ? "_" : "") + (/@db\.(\w+)/.exec(line)?.[1].toLowerCase() ?? types[type]);
      schema.columns.push(`${table}.${column} ${stored} null=${modifier === "?"} default=${line.includes("@default")}`);
      if (/@(id|unique)\b/.test(line)) schema.keys.push(`${table} ${column}`);
    }
    for (const [, fields] of body.matchAll(/@@(?:id|unique)\(\[(.*?)\]/g))
      schema.keys.push(`${table} ${fields.split(", ").map((field) => columnOf[field])}`);
  }
  return schema;
}

test("the Prisma schema has the columns, keys and enums of the migrated database", async () => {
  const lines = async (query) => (await database.sql(query)).map(({ line }) => line).sort();
  const { columns, keys, enums } = readPrismaSchema();
  expect(columns.sort()).toEqual(
    await lines(`select table_name || '.' || column_name || ' ' || udt_name || ' null=' || (is_nullable = 'YES')
      || ' default=' || (column_default is not null) as line from information_schema.columns where table_schema = 'ogive'`),
  );
  expect(keys.sort()).toEqual(
    await lines(`select relname || ' ' || (select string_agg(attname, ',' order by place)
        from unnest(conkey) with ordinality k(number, place) join pg_attribute on attrelid = conrelid and attnum = number) as line
      from pg_constraint join pg_class on pg_class.oid = conrelid where connamespace = 'ogive'::regnamespace and contype in ('p', 'u')`),
  );
  expect(enums.sort()).toEqual(
    await lines(`select typname || ' ' || string_agg(enumlabel, ',' order by enumsortorder) as line
      from pg_enum join pg_type on pg_type.oid = enumtypid where typnamespace = 'ogive'::regnamespace group by typname`),
  );
});

test("the health check looks for the newest migration", () => {
  expect(files.at(-1).split("_")[0]).toBe(SCHEMA_VERSION);
});

test("simultaneous starts apply each migration once, and record it as the Supabase CLI does", async () => {
  const pool = await emptyPool();
  expect((await Promise.all([1, 2, 3, 4].map(() => migrate(pool, migrations)))).flat()).toEqual(files);
  const { rows } = await pool.query(
    "select version || '_' || name || '.sql' as file from supabase_migrations.schema_migrations order by 1",
  );
  expect(rows.map(({ file }) => file)).toEqual(files);
  expect(await isMigrated(pool)).toBe(true);
});

test("a migration that fails leaves the database as it was", async () => {
  const [pool, folder] = [await emptyPool(), scratchFolder()];
  onTestFinished(folder.remove);
  cpSync(migrations, folder.path, { recursive: true });
  writeFileSync(join(folder.path, "99990101000000_broken.sql"), "select 1 / 0");
  await expect(migrate(pool, folder.path)).rejects.toThrow("division by zero");
  expect((await pool.query("select from pg_namespace where nspname = 'ogive'")).rowCount).toBe(0);
});

test("a database that is not in UTF-8 is refused by name", async () => {
  const pool = await emptyPool("template template0 encoding 'SQL_ASCII' locale_provider libc locale 'C'");
  await expect(migrate(pool, migrations)).rejects.toThrow("encoding is SQL_ASCII");
});

test("reads that are asked for together each get their own row, and a failure ends only its batch", async () => {
  const read = batched(
    "select key, json_build_object('half', 10 / key::int) as value from unnest($1::text[]) key where key <> '3'",
  );
  const rows = await Promise.all(["1", "2", "3", "2"].map(read));
  expect(rows.map((row) => row?.value.half)).toEqual([10, 5, undefined, 5]);
  expect(rows[1].value).not.toBe(rows[3].value);
  await expect(read("0")).rejects.toThrow("division by zero");
  expect(await read("5")).toEqual({ value: { half: 2 } });
});

test("a query that waits for a silent database fails as an outage, and the pool goes on", async () => {
  const client = await sharedPool().connect();
  const waiting = client.query("select pg_sleep(20)").catch(isOutage);
  dropConnections();
  expect(await waiting).toBe(true);
  client.release();
  await expect.poll(() => sharedPool().totalCount).toBe(0);
  expect((await sharedPool().query("select")).rowCount).toBe(1);
});
