/* The export of a large test: how long it holds the request thread at a time, and how much of the file it holds. */
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { pool } from "@/lib/db/pool";
import { operator } from "@/lib/services/accounts/principal";
import { exportAttempts } from "@/lib/services/reports/export-attempts";
import { serveClientAttempt, startClientAttempt } from "@/lib/services/testing/client-attempts";
import { catalogOf } from "./install";
import { mark } from "./marks";

const ATTEMPTS = 3000;
const QUESTIONS = 100;
const PIECES_BETWEEN_WEIGHINGS = 100;

const multiply = `with copies as (
    insert into ogive.attempts select (jsonb_populate_record(a, jsonb_build_object('id', gen_random_uuid()))).*
    from ogive.attempts a, generate_series(2, ${ATTEMPTS}) where a.id = $1 returning id
  )
  insert into ogive.responses (attempt_id, position, catalog_id, user_id, is_preview, item_id, version_id, outcome, answered_at, mark, step)
  select copies.id, position, catalog_id, user_id, false, item_id, version_id, outcome, answered_at, mark, step
  from ogive.responses, copies where attempt_id = $1`;

const processorMs = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;

function liveBytes() {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return process.memoryUsage().heapUsed;
}

export async function benchExports({ publish, random }) {
  const catalog = catalogOf("exported", 250);
  const items = catalog.items.filter(({ scorable }) => scorable).map(({ item_id }) => item_id);
  const design = { form: { type: "fixed", items: items.slice(0, QUESTIONS) } };
  const course = await publish({ ...catalog, tests: [{ test_id: "long", display_name: "Long", design }] });
  const address = { ...course, testId: "long" };
  const id = await startClientAttempt(operator, address, { userId: "examinee" });
  for (let at = 0; at < QUESTIONS; at++)
    await serveClientAttempt(operator, "default", id, () => ({ score: Number(random() < 0.7) }));
  await pool().query(multiply, [id]);
  await pool().query("analyze");

  const seen = { bytes: 0, pieces: 0, held: 0, longestMs: 0, totalMs: 0 };
  const before = liveBytes();
  let lastTurn = processorMs();
  const timer = setInterval(() => {
    const spent = processorMs() - lastTurn;
    seen.longestMs = Math.max(seen.longestMs, spent);
    seen.totalMs += spent;
    lastTurn += spent;
  }, 1);
  for await (const piece of await exportAttempts(operator, address, "answers")) {
    seen.bytes += piece.length;
    if (++seen.pieces % PIECES_BETWEEN_WEIGHINGS > 0) continue;
    seen.held = Math.max(seen.held, liveBytes() - before);
    lastTurn = processorMs();
  }
  clearInterval(timer);

  const what = `The export of ${ATTEMPTS} attempts of ${QUESTIONS} answers`;
  const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
  mark(
    `${what} never holds the thread for 5% of its work`,
    `${seen.longestMs.toFixed(0)} ms of ${seen.totalMs.toFixed(0)}`,
    seen.longestMs < 0.05 * seen.totalMs,
  );
  mark(
    `${what} holds under a quarter of the file in memory`,
    `${megabytes(seen.held)} of ${megabytes(seen.bytes)}`,
    seen.held < seen.bytes / 4,
  );
}
