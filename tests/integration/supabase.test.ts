import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { createPool } from "@/lib/db/pool";
import { createDatabase } from "../support/database";
import { runOgive } from "../support/server";
import { sql } from "../support/sql";

describe("the roles of Supabase's data API", () => {
  let pool;
  beforeAll(async () => {
    const url = await createDatabase();
    pool = createPool(url);
    // A Supabase project grants these on new tables in `public`. Here they hold for every new table, as a worst case.
    await pool.query(`
      do $$ begin create role anon; exception when duplicate_object then end $$;
      do $$ begin create role authenticated; exception when duplicate_object then end $$;
      alter default privileges grant all on tables to anon, authenticated`);
    await runOgive(["migrate"], { DATABASE_URL: url });
  });
  afterAll(() => pool.end());

  /** What is wrong with any table or view that the migrations have made, in any schema. */
  async function exposures(db) {
    const { rows } = await db.query(`
      select nspname || '.' || relname || ': ' || fault as exposure
      from pg_class c join pg_namespace n on n.oid = relnamespace, lateral (
        select 'no row security' where nspname not in ('supabase_migrations', 'graphile_worker') and not relrowsecurity
        union all
        select role || ' has access' from unnest(array['anon', 'authenticated']) role
        where has_schema_privilege(role, n.oid, 'usage') and (
          has_any_column_privilege(role, c.oid, 'select, insert, update') or has_table_privilege(role, c.oid, 'delete, truncate'))
      ) faults(fault)
      where relkind in ('r', 'p', 'v', 'm') and nspname not in ('pg_catalog', 'information_schema') order by 1`);
    return rows.map(({ exposure }) => exposure);
  }

  test("have no way to any table", async () => {
    expect(await exposures(pool)).toEqual([]);
  });

  test.each(["anon", "authenticated"])("%s is refused when it tries each one", async (role) => {
    const { rows } = await pool.query("select tablename from pg_tables where schemaname = 'ogive'");
    expect(rows.length).toBeGreaterThan(15);
    for (const { tablename } of rows) {
      for (const statement of ["select * from %", "delete from %", "insert into % default values"]) {
        await expect(
          pool.query(`set local role ${role}; ${statement.replace("%", `ogive.${tablename}`)}`),
        ).rejects.toThrow("permission denied");
      }
    }
  });

  test("a later table that is left open would be caught", async () => {
    const client = await pool.connect();
    onTestFinished(() => client.release(true));
    await client.query("begin; create table public.later (id int); create table ogive.later (id int)");
    expect(await exposures(client)).toEqual([
      "ogive.later: no row security",
      "public.later: anon has access",
      "public.later: authenticated has access",
      "public.later: no row security",
    ]);
  });

  test("do not stop a database owner who is no superuser, as Supabase's is not", async () => {
    const url = new URL(await createDatabase());
    const name = url.pathname.slice(1);
    await sql(url.href, `create role ${name} login password 'test'; alter database ${name} owner to ${name}`);
    [url.username, url.password] = [name, "test"];
    expect((await runOgive(["migrate"], { DATABASE_URL: url.href })).code).toBe(0);
    expect(await sql(url.href, "select id from ogive.workspaces")).toEqual([{ id: "default" }]);
  });
});
