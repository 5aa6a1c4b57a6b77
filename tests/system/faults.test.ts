import { readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { seededRandom } from "@/lib/engine/random";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { openDatabase } from "@/lib/services/install/open-database";
import { startPlayerSession } from "@/lib/services/learning/player/start-session";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { startSimulation } from "@/lib/services/testing/study-draft";
import { postAs } from "../support/browser";
import { attempt, chainCatalog } from "../support/catalogs";
import { root, scratchFolder } from "../support/folders";
import { resultOf } from "../support/jobs";
import { sanaClient } from "../support/sana";
import { API_KEY, startOgive } from "../support/server";
import { sql } from "../support/sql";

const folder = scratchFolder();
const address = { workspaceId: "default", catalogId: "chain" };
const tests = [
  { test_id: "t", display_name: "Test", delivery: { allow_back: false }, design: { form: { type: "fixed" } } },
];
const query = (text, values = []) => sql(process.env.DATABASE_URL, text, values);
const until = (holds) => vi.waitUntil(holds, { timeout: 90_000, interval: 25 });
const statusOf = (path) =>
  fetch(server.address + path, { signal: AbortSignal.timeout(20_000) }).then(
    ({ status }) => status,
    () => 0,
  );
const logLines = () =>
  server.output.stderr
    .split("\n")
    .slice(0, -1)
    .flatMap((line) => (line.startsWith("{") ? JSON.parse(line) : []));
const postmaster = () => parseInt(readFileSync(join(folder.path, "postgres", "postmaster.pid"), "utf8"));
let [server, database] = [];

beforeAll(async () => {
  server = await startOgive({ OGIVE_DATA_DIR: folder.path, OGIVE_LOG_LEVEL: "info" }, ["--workers", "2"]);
  const port = readFileSync(join(folder.path, "postgres", "postmaster.pid"), "utf8").split("\n")[3];
  process.env.DATABASE_URL = `postgresql://ogive:${readFileSync(join(folder.path, "postgres-password"))}@127.0.0.1:${port}/postgres`;
  database = await openDatabase(root);
  await publishCatalog(
    operator,
    "default",
    { ...chainCatalog("chain", { topics: 20, questions: 25 }), tests },
    { isPublic: true },
  );
});
afterAll(async () => {
  await database?.close();
  await server?.stop();
  folder.remove();
});

/** Sends the same request until it is acknowledged, as the player and a well-made client do. */
async function insist(send) {
  for (; ; await sleep(50)) {
    const reply = await send().catch(() => ({ status: 0 }));
    if (reply.status === 200) return reply;
    expect([0, 503], JSON.stringify(reply)).toContain(reply.status);
  }
}

test(
  "through 21 kills under load, every acknowledged answer is there once, and every attempt goes on",
  { timeout: 400_000 },
  async () => {
    let isOver = false;
    async function apiClient(user) {
      const [sana, sent] = [sanaClient(server.address), []];
      const { session_context } = await sana.session(user, "chain", "learn");
      return async () => {
        let reply;
        while (!isOver) {
          const event = attempt(`t1-q${1 + (sent.length % 25)}`, sent.length % 2, sent.length);
          reply = await insist(() => sana.call("adaptive-engine", { session_context, events: [event] }));
          sent.push({ item_id: event.item_id, score: event.score });
          await sleep(100);
        }
        expect(reply.data.session_status.interaction_count).toBe(sent.length);
        const stored =
          "select item_id, score from ogive.events join ogive.enrolments e on e.id = enrolment_id where user_id = $1 order by at";
        expect(await query(stored, [user])).toEqual(sent);
        return sent.length;
      };
    }
    /** Each answer is the number of its step, so that a lost or doubled one shows. */
    const browser = (path, cookies, stored) => async () => {
      const [post, sent] = [(action) => insist(() => postAs(cookies, server.address + path, action)), []];
      for (let { screen } = await post({ type: "look", step: 0 }); !isOver && screen.item; await sleep(200)) {
        const { step, item } = screen;
        ({ screen } = await post(
          item.answer ? { type: "answer", step, response: String(step) } : { type: "read", step },
        ));
        if (item.answer) sent.push({ response: String(step) });
        if (screen.item) expect(screen.step).toBe(step + 1);
      }
      expect(await query(stored, [path.split("/").at(-1)])).toEqual(sent);
      return sent.length;
    };
    const loads = [];
    for (const user of ["a", "b"]) {
      const attempt = await startAttempt(stranger, { ...address, testId: "t" }, {}, {});
      const lesson = await startPlayerSession(stranger, address, { mode: "learn" });
      loads.push(
        await apiClient(user),
        browser(
          `/api/attempts/${attempt.attemptId}`,
          attempt.cookies,
          "select entered as response from ogive.responses where attempt_id = $1 order by position",
        ),
        browser(
          `/api/player/${lesson.sessionId}`,
          lesson.cookies,
          `select entered as response from ogive.events v left join ogive.responses r on (r.enrolment_id, answered_at) = (v.enrolment_id, at)
           where session_id = $1 and type = 'attempt' order by at`,
        ),
      );
    }
    await query("update ogive.sessions set stop_rules = '{}'");
    const job = await startSimulation(operator, address, {
      draft: { ...tests[0], design: { stop: { max_items: 10 } } },
      examinees: 3000,
    });

    const killed = new Set();
    const alive = (role) =>
      logLines().filter((line) => line.msg === "process started" && line.role === role && !killed.has(line.child));
    const victims = {
      web: () => alive("web").length === 2 && alive("web")[0].child,
      worker: () => alive("worker")[0]?.child,
      postgres: async () => (await statusOf("/api/health")) === 200 && !killed.has(postmaster()) && postmaster(),
    };
    async function kill() {
      const random = seededRandom("kills");
      for (let round = 0; round < 7; round++) {
        for (const victim of Object.values(victims)) {
          const pid = await until(victim);
          await sleep(300 * random());
          process.kill(pid, "SIGKILL");
          killed.add(pid);
        }
      }
      for (const victim of Object.values(victims)) await until(victim);
      await sleep(1000);
    }
    const [, ...answered] = await Promise.all([kill().finally(() => (isOver = true)), ...loads.map((load) => load())]);
    console.log(`${killed.size} kills; answers acknowledged: ${answered.join(", ")}`);
    expect(killed.size).toBe(21);
    expect(Math.min(...answered)).toBeGreaterThan(10);

    await query(
      "update ogive.jobs set heartbeat_at = heartbeat_at - interval '1 minute', runs = 0 where status = 'running'",
    );
    expect((await resultOf(job)).summary.examinees).toBe(3000);
  },
);

test("while the database is silent, requests are refused in a form that fits them; metrics still answer", async () => {
  const backends = await query(
    "select pid from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()",
  );
  const signal = (name) => {
    for (const pid of [postmaster(), ...backends.map(({ pid }) => pid)])
      try {
        process.kill(pid, name);
      } catch {
        // An idle connection may have closed meanwhile.
      }
  };
  const metrics = (key) => fetch(`${server.address}/api/metrics`, { headers: { authorization: `Bearer ${key}` } });
  const outages = () => logLines().filter(({ msg }) => msg === "the database is out of reach").length;
  const before = outages();
  signal("SIGSTOP");
  try {
    const underWay = statusOf("/api/health");
    await until(() => outages() >= before + 4);
    expect(await underWay).toBe(503);
    const page = await fetch(`${server.address}/learn`, { headers: { accept: "text/html" } });
    expect([page.status, page.headers.get("retry-after"), await page.text()]).toEqual([
      503,
      "2",
      expect.stringContaining("Back in a moment"),
    ]);
    expect(await sanaClient(server.address).call("query-catalog-ids")).toMatchObject({
      status: 503,
      error: { code: "unavailable" },
    });
    expect([await statusOf("/api/health"), await statusOf("/api/ping")]).toEqual([503, 204]);
    expect(await (await metrics(API_KEY)).text()).toContain('ogive_database{state="up"} 0');
  } finally {
    signal("SIGCONT");
  }
  await until(async () => (await (await metrics(API_KEY)).text()).includes('ogive_database{state="up"} 1'));
  expect(await (await metrics(API_KEY)).text()).toMatch(/ogive_request_seconds_count\{.*route="\/v2\/adaptive-engine"/);
  expect((await metrics("another key")).status).toBe(401);
});

test("the log has a line for each request, with its id and none of its secrets", async () => {
  const response = await fetch(`${server.address}/invite/secret-one?token=secret-two`, {
    headers: { cookie: "a=secret-three" },
  });
  await response.text();
  const line = await until(() =>
    logLines().find(({ request_id }) => request_id === response.headers.get("x-request-id")),
  );
  expect(line).toMatchObject({ level: "info", method: "GET", route: "/invite/[token]" });
  const password = new URL(process.env.DATABASE_URL).password;
  expect(server.output.stderr).not.toMatch(new RegExp(`secret-|${API_KEY}|${password}`));
});

test("SIGTERM lets a request under way finish, and then stops every process", async () => {
  const body = JSON.stringify({ user_id: "late", catalog_id: "chain", events: [attempt("t1-q1", 1, 0)] });
  const slow = request(`${server.address}/v2/upsert-events`, {
    method: "POST",
    agent: false,
    headers: { "x-api-key": API_KEY, expect: "100-continue" },
  });
  const reply = new Promise((resolve, reject) => slow.on("response", resolve).on("error", reject));
  await new Promise((resolve) => slow.on("continue", resolve));
  const ended = server.stop("SIGTERM");
  await until(() => server.output.stderr.includes("Stopping..."));
  await sleep(300);
  slow.end(body);
  expect((await reply).statusCode).toBe(200);
  expect((await ended).code).toBe(0);
  await expect(query("select")).rejects.toThrow("ECONNREFUSED");
});
