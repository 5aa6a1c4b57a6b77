/* A production server on its embedded database, and simulated clients of it. */
import { seededRandom } from "@/lib/engine/random";
import { createApiKey } from "@/lib/services/accounts/api-keys";
import { operator, scopes } from "@/lib/services/accounts/principal";
import { setVisibility } from "@/lib/services/catalogs/set-visibility";
import { openDatabase } from "@/lib/services/install/open-database";
import { chainCatalog } from "../support/catalogs";
import { root, scratchFolder } from "../support/folders";
import { firstOwner } from "../support/people";
import { startOgive } from "../support/server";
import { send } from "./load";

/** With its card, a topic has 25 items. */
const QUESTIONS = 24;
export const catalogOf = (id, items) => chainCatalog(id, { topics: items / (QUESTIONS + 1), questions: QUESTIONS });

export async function withInstall(work) {
  const folder = scratchFolder();
  process.env.OGIVE_DATA_DIR = folder.path;
  const database = await openDatabase(root);
  const server = await startOgive({
    DATABASE_URL: process.env.DATABASE_URL,
    OGIVE_LOG_LEVEL: "info",
  });
  const { key } = await createApiKey(operator, "default", { name: "Bench", scopes });
  const sana = async (endpoint, body) =>
    JSON.parse((await send(`${server.address}/v2/${endpoint}`, { body, headers: { "x-api-key": key } })).text).data;
  const random = seededRandom("bench");

  async function publish(catalog) {
    await sana("upsert-catalog", catalog);
    const address = { workspaceId: "default", catalogId: catalog.catalog_id };
    await setVisibility(operator, address, "public");
    return address;
  }

  /** A function that does what the engine last recommended, with one event, after `past` events all over the catalog. */
  async function learner(user_id, catalog, past = 0) {
    const { catalog_id, items } = catalog;
    let at = Date.now() - 86_400_000;
    const eventOn = (item_id) => ({
      item_id,
      topic_id: item_id.split("-")[0],
      timestamp: new Date((at += 5000)).toISOString(),
      ...(item_id.endsWith("card") ? { type: "view_theory" } : { type: "attempt", score: Number(random() < 0.75) }),
    });
    const events = Array.from({ length: past }, (_, k) => eventOn(items[k % items.length].item_id));
    if (past > 0) await sana("upsert-events", { user_id, catalog_id, events });
    const { session_context } = await sana("create-adaptive-session", {
      user_id,
      catalog_id,
      mode: { type: "learn" },
      filter: {},
    });
    let next = (await sana("adaptive-engine", { session_context, events: [] })).recommendation;
    return async () => {
      const event = { ...eventOn(next.item_id), recommendation_context: next.recommendation_context };
      next = (await sana("adaptive-engine", { session_context, events: [event] })).recommendation;
    };
  }

  let account;
  /** The install has one first owner, whichever bench asks first. */
  const owner = async () => (account ??= await firstOwner());

  try {
    await work({ url: server.address, sana, publish, learner, random, owner });
  } finally {
    await server.stop();
    await database.close();
    folder.remove();
  }
}
