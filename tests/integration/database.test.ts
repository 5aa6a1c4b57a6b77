import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { batched } from "@/lib/db/batched";
import { isMigrated, migrate, SCHEMA_VERSION } from "@/lib/db/migrate";
import { isOutage } from "@/lib/db/outage";
import { dropConnections, pool as sharedPool } from "@/lib/db/pool";
import { prisma, transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { createDatabase, useDatabase } from "../support/database";
import { root, scratchFolder } from "../support/folders";
import { runOgive } from "../support/server";
import { sql as query } from "../support/sql";

const database = useDatabase();
const migrations = join(root, "supabase", "migrations");
const files = readdirSync(migrations).sort();

const migrateElsewhere = (url) => runOgive(["migrate", "--json"], { DATABASE_URL: url });

const postgresTypes = {
  String: "text",
  Int: "int4",
  Float: "float8",
  Boolean: "bool",
  Json: "jsonb",
  DateTime: "timestamp",
  Bytes: "bytea",
};

const columnsIn = (body, fields) =>
  fields.split(", ").map((field) => new RegExp(`^  ${field} .*@map\\("(\\w+)"`, "m").exec(body)?.[1] ?? field);

function readPrismaSchema() {
  const texts = readdirSync(join(root, "prisma")).map((file) => readFileSync(join(root, "prisma", file), "utf8"));
  const blocks = [...texts.join("").matchAll(/^(model|enum) (\w+) \{\n(.*?)^\}/gms)].map(([, kind, name, body]) => ({
    kind,
    name,
    body,
    table: /@@map\("(\w+)"\)/.exec(body)[1],
    lines: body
      .split("\n")
      .filter((line) => /^ {2}\w/.test(line))
      .map((line) => line.trim()),
  }));
  const enums = blocks.filter(({ kind }) => kind === "enum");
  const types = { ...postgresTypes, ...Object.fromEntries(enums.map(({ name, table }) => [name, table])) };
  const schema = {
    columns: [],
    keys: [],
    foreignKeys: [],
    enums: enums.map(({ table, lines }) => `${table} ${lines}`),
  };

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
  for (const { table, body } of blocks) {
    const relations = /^ {2}\w+ +(\w+)\?? +@relation\(.*fields: \[(.*?)\], references: \[(.*?)\], onDelete: (\w+)/gm;
    for (const [, model, fields, references, onDelete] of body.matchAll(relations)) {
      const target = blocks.find(({ name }) => name === model);
      schema.foreignKeys.push(
        `${table} (${columnsIn(body, fields)}) ${target.table} (${columnsIn(target.body, references)}) ${onDelete}`,
      );
    }
  }
  return schema;
}

test("the Prisma schema has the columns, keys, foreign keys and enums of the migrated database", async () => {
  const lines = async (text) => (await database.sql(text)).map(({ line }) => line).sort();
  const { columns, keys, foreignKeys, enums } = readPrismaSchema();
  expect(columns.sort()).toEqual(
    await lines(`select table_name || '.' || column_name || ' ' || udt_name || ' null=' || (is_nullable = 'YES')
      || ' default=' || (column_default is not null) as line from information_schema.columns where table_schema = 'ogive'`),
  );
  expect(keys.sort()).toEqual(
    await lines(`select relname || ' ' || (select string_agg(attname, ',' order by place)
        from unnest(conkey) with ordinality k(number, place) join pg_attribute on attrelid = conrelid and attnum = number) as line
      from pg_constraint join pg_class on pg_class.oid = conrelid where connamespace = 'ogive'::regnamespace and contype in ('p', 'u')`),
  );
  const names = (table, numbers) => `(select string_agg(attname, ',' order by place)
    from unnest(${numbers}) with ordinality k(number, place) join pg_attribute on attrelid = ${table} and attnum = number)`;
  expect(foreignKeys.sort()).toEqual(
    await lines(`select format('%s (%s) %s (%s) %s', own.relname, ${names("conrelid", "conkey")}, other.relname,
        ${names("confrelid", "confkey")},
        case confdeltype when 'c' then 'Cascade' when 'n' then 'SetNull' when 'r' then 'Restrict' else 'NoAction' end) as line
      from pg_constraint join pg_class own on own.oid = conrelid join pg_class other on other.oid = confrelid
      where connamespace = 'ogive'::regnamespace and contype = 'f'`),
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
  const url = await createDatabase();
  const starts = await Promise.all([1, 2, 3].map(() => migrateElsewhere(url)));
  expect(starts.flatMap(({ stdout }) => JSON.parse(stdout).applied)).toEqual(files);
  const rows = await query(
    url,
    "select version || '_' || name || '.sql' as file from supabase_migrations.schema_migrations order by 1",
  );
  expect(rows.map(({ file }) => file)).toEqual(files);
  expect(await isMigrated()).toBe(true);
});

test("a start that was killed while making the job queue's schema is carried on by the next", async () => {
  const url = await createDatabase();
  await query(url, "create schema graphile_worker");
  expect((await migrateElsewhere(url)).code).toBe(0);
  expect(await query(url, "select from graphile_worker.jobs")).toEqual([]);
});

test("a migration that fails leaves the database as it was", async () => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  cpSync(migrations, folder.path, { recursive: true });
  writeFileSync(join(folder.path, "99990101000000_sound.sql"), "create table ogive.added ()");
  writeFileSync(join(folder.path, "99990102000000_broken.sql"), "select 1 / 0");
  await expect(transaction((db) => migrate(db, folder.path))).rejects.toThrow("division by zero");
  expect(await database.sql("select to_regclass('ogive.added') as found")).toEqual([{ found: null }]);
});

test("a database that is not in UTF-8 is refused by name", async () => {
  const url = await createDatabase("template template0 encoding 'SQL_ASCII' locale_provider libc locale 'C'");
  expect(JSON.stringify(await migrateElsewhere(url))).toContain("encoding is SQL_ASCII");
});

test("a statement takes its values by name, and refuses a missing one or a row of another shape", async () => {
  const twice = sql("select $text::text || $text as text, $count::int as count", { text: z.string(), count: z.int() });
  expect(await twice.one(prisma(), { count: 2, text: "$count'" })).toEqual({ text: "$count'$count'", count: 2 });
  await expect(twice.one(prisma(), { text: "a" })).rejects.toThrow("No value for $count");
  await expect(twice.one(prisma(), { text: "a", count: null })).rejects.toThrow("expected number");
});

test("Prisma's calls and statements share a transaction, and many at once each keep their own", async () => {
  const add = sql("insert into ogive.install_values values ($name, 'by statement')");
  const names = Array.from({ length: 30 }, (_, at) => `shared-${at}`);
  const isKept = (name) => name.endsWith("0");
  await Promise.allSettled(
    names.map((name) =>
      transaction(async (db) => {
        await add.run(db, { name });
        await db.installValue.update({ where: { name }, data: { value: "by both" } });
        if (!isKept(name)) throw new Error("Undo both");
      }),
    ),
  );
  expect(await database.sql("select * from ogive.install_values where name like 'shared-%' order by 1")).toEqual(
    names.filter(isKept).map((name) => ({ name, value: "by both" })),
  );
  const { ended } = await transaction(async (db) => ({ ended: db }));
  await expect(add.run(ended, { name: "late" })).rejects.toThrow("has ended");
});

test("reads that are asked for together each get their own row, and a failure ends only its batch", async () => {
  const read = batched(
    "select key, json_build_object('half', 10 / key::int) as value from unnest($keys::text[]) key where key <> '3'",
    { value: z.object({ half: z.int() }) },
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
