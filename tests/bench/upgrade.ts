/* A million simulated answers, stored as the first release did, go through the migrations. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { startEmbeddedPostgres } from "@/lib/db/embedded";
import { root, scratchFolder } from "../support/folders";
import { runOgive } from "../support/server";
import { sql } from "../support/sql";
import { mark } from "./marks";

const FIRST_RELEASE = "20261221000000";
const LEARNERS = 10_000;
const ANSWERS_EACH = 100;
const LIMIT_SECONDS = 180;

async function asFirstReleased(url) {
  const folder = join(root, "supabase", "migrations");
  await sql(url, "create schema supabase_migrations");
  await sql(
    url,
    "create table supabase_migrations.schema_migrations (version text primary key, statements text[], name text)",
  );
  for (const file of readdirSync(folder).sort()) {
    const [version] = file.split("_");
    if (version > FIRST_RELEASE) return;
    await sql(url, readFileSync(join(folder, file), "utf8"));
    await sql(url, "insert into supabase_migrations.schema_migrations (version) values ($1)", [version]);
  }
}

const STORE_ANSWERS = `
  with w as (insert into ogive.workspaces (id, name) values ('school', 'School') returning id),
    c as (insert into ogive.catalogs (workspace_id, external_id) select id, 'course' from w returning id),
    e as (insert into ogive.enrolments (catalog_id, user_id) select id, n from c, generate_series(1, ${LEARNERS}) n returning id)
  insert into ogive.events (enrolment_id, at, item_id, topic_id, type, score, answer)
  select id, to_timestamp(n), 'q' || n, 't', 'attempt', n % 2, jsonb_build_object('response', n::text, 'mark', n % 2)
  from e, generate_series(1, ${ANSWERS_EACH}) n`;

async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export async function benchUpgrade() {
  const folder = scratchFolder();
  const { url, release } = await startEmbeddedPostgres(folder.path);
  try {
    await asFirstReleased(url);
    const storing = await secondsOf(() => sql(url, STORE_ANSWERS));
    const moving = await secondsOf(() => runOgive(["migrate"], { DATABASE_URL: url }));
    const [{ count }] = await sql(url, "select count(*)::int from ogive.responses");
    mark(
      `Migrating ${LEARNERS * ANSWERS_EACH} answers, within three minutes`,
      `${(moving / storing).toFixed(1)} times as long as storing them (${moving.toFixed(0)} s against ${storing.toFixed(0)}); ${count} arrived`,
      moving < LIMIT_SECONDS && count === LEARNERS * ANSWERS_EACH,
    );
  } finally {
    await release();
    folder.remove();
  }
}
