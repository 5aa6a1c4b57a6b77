/*
 * A Learn API client: connects to a learner with their consent, joins a course and reports each step as it is completed.
 *
 *   node examples/learn-api-client.mjs http://127.0.0.1:3000 fractions-to-algebra
 */
import { setTimeout as sleep } from "node:timers/promises";

/**
 * @typedef {{ id: string, name: string, url: string, steps?: { id: string, name: string }[] }} Item
 * @typedef {{ userId: string, itemId: string, steps?: { id: string, completed: boolean }[] }} State
 * @typedef {{ learningToken: string, authToken: string, items: Item[], state: State[], error?: { message: string } }} Reply
 */

const [site = "http://127.0.0.1:3000", courseId = "fractions-to-algebra"] = process.argv.slice(2);
const POLL_MS = 1000;

/**
 * @param {string} path
 * @param {{ token?: string, body?: object, etag?: string }} [options]
 * @returns {Promise<{ reply?: Reply, etag?: string }>} with no reply if nothing has changed
 */
async function call(path, { token, body, etag } = {}) {
  const response = await fetch(new URL(`/learnapi/${path}`, site), {
    method: body ? "POST" : "GET",
    headers: { ...(token && { authorization: `Bearer ${token}` }), ...(etag && { "if-none-match": etag }) },
    body: body && JSON.stringify(body),
  });
  if (response.status === 304) return { etag };
  /** @type {unknown} */
  const parsed = await response.json();
  const reply = /** @type {Reply} */ (parsed);
  if (reply.error) throw new Error(reply.error.message);
  return { reply, etag: response.headers.get("etag") ?? undefined };
}

/**
 * Yields the state of one item whenever it changes. An unchanged poll costs the server little.
 * @param {string | undefined} token
 * @param {string} itemId
 */
async function* changes(token, itemId) {
  /** @type {string | undefined} */
  let etag;
  for (;;) {
    const polled = await call(`state?itemId=${encodeURIComponent(itemId)}`, { token, etag });
    etag = polled.etag;
    if (polled.reply?.state[0]) yield polled.reply.state[0];
    await sleep(POLL_MS);
  }
}

async function main() {
  // A long-lived token that is attached to nobody yet. A real app would store it.
  const first = (await call("auth")).reply?.learningToken;

  // A one-time token can be passed on, say to the app's server, which exchanges it for a long-lived one of its own.
  const handedOver = (await call("auth", { token: first })).reply?.authToken;
  const token = (await call("auth", { token: handedOver })).reply?.learningToken;

  // Joining gives the token a guest learner, whose place the person takes when they approve.
  await call("join", { token, body: { learnapi: "1.0.0-rfc-1", items: [{ userId: "guest", itemId: courseId }] } });
  const course = (await call("items", { token })).reply?.items.find(({ id }) => id.startsWith(`${courseId}.`));
  if (!course) throw new Error(`${courseId} is not among the items.`);
  console.log(`Joined ${course.name}.`);

  const oneTime = (await call("auth", { token })).reply?.authToken ?? "";
  const query = new URLSearchParams({ token: oneTime, name: "Example client" });
  console.log(`Open this within a minute, and approve: ${new URL(`/connect?${query.toString()}`, site).href}`);

  let userId = "guest";
  const reported = new Set();
  for await (const state of changes(token, course.id)) {
    if (state.userId !== userId) console.log(`Connected. Now learn at ${course.url}`);
    userId = state.userId;
    for (const { id } of state.steps?.filter((step) => step.completed && !reported.has(step.id)) ?? []) {
      reported.add(id);
      console.log(`Completed: ${course.steps?.find((step) => step.id === id)?.name ?? id}`);
    }
    if (reported.size === course.steps?.length) return;
  }
}

await main().catch((/** @type {unknown} */ error) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
