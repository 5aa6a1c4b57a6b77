import { API_KEY } from "./server";

/** A client of the Sana routes. `call` gives the status and envelope; the others give `data` and throw on an error. */
export function sanaClient(url, key = API_KEY) {
  async function call(endpoint, body = undefined) {
    const response = await fetch(`${url}/v2/${endpoint}`, {
      method: "POST",
      headers: { "content-type": "application/json", ...(key && { "x-api-key": key }) },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    return { status: response.status, ...(await response.json()) };
  }

  async function send(endpoint, body = undefined) {
    const { status, data, error } = await call(endpoint, body);
    if (status !== 200) throw new Error(`${endpoint} answered ${status}: ${error.message}`);
    return data;
  }

  return {
    call,
    send,
    async status(user_id, catalog_id, filter = {}) {
      return (await send("user-status", { user_id, catalog_id, filter_list: [filter] })).user_status_list[0];
    },
    /** Creates a session, and returns a function that sends it events and gives the engine's reply. */
    async session(user_id, catalog_id, type, more = {}) {
      const { session_context } = await send("create-adaptive-session", {
        user_id,
        catalog_id,
        mode: { type },
        filter: {},
        ...more,
      });
      return Object.assign((...events) => send("adaptive-engine", { session_context, events }), { session_context });
    },
  };
}

let lastTime = 0;

/** Now, or just after the time given last. */
const nextTimestamp = () => new Date((lastTime = Math.max(Date.now(), lastTime + 1))).toISOString();

/** The event for doing a recommended item: an attempt with this score, or with none, reading it. */
export function eventFor({ item_id, topic_id, recommendation_context }, score = undefined) {
  return {
    type: score === undefined ? "view_theory" : "attempt",
    item_id,
    topic_id,
    recommendation_context,
    score,
    timestamp: nextTimestamp(),
  };
}
