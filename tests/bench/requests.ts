import { gzipSync } from "node:zlib";
import { pool } from "@/lib/db/pool";
import { startPlayerSession } from "@/lib/services/learning/player/start-session";
import { cookieHeader } from "../support/browser";
import { learnApiClient } from "../support/learn-api";
import { newAccount } from "../support/people";
import { catalogOf } from "./install";
import { elapsed, medians, send, throughput } from "./load";
import { mark, median } from "./marks";

const LEARNERS = 480;
const PLAYERS = 64;
const APPS = 64;
const ROUNDS = 5;
const SECONDS = 3;

async function several(count, make) {
  const made = [];
  while (made.length < count) made.push(await make(made.length));
  return made;
}

/** A signed-in learner in a lesson that has no end. */
async function player({ url, random }, address) {
  const account = await newAccount();
  const { sessionId } = await startPlayerSession(await account.me(), address, { mode: "learn" });
  await pool().query("update ogive.sessions set stop_rules = '{}' where id = $1", [sessionId]);
  const headers = { cookie: cookieHeader(account.cookies), origin: url };
  const act = async (body) => JSON.parse((await send(`${url}/api/player/${sessionId}`, { body, headers })).text).screen;
  let screen = await act({ type: "look", step: 0 });
  const answer = async () => {
    const { step, item } = screen;
    const response = random() < 0.75 ? /\d+/.exec(item.prompt)?.[0] : "0";
    screen = await act(item.answer ? { type: "answer", step, response } : { type: "read", step });
  };
  return Object.assign(answer, { page: `${url}/learn/sessions/${sessionId}`, headers });
}

async function poller({ url }, { catalogId }) {
  const api = learnApiClient(url);
  const token = await api.auth();
  await api.join(token, { itemId: catalogId });
  const headers = {
    authorization: `Bearer ${token}`,
    "if-none-match": (await api.call("/state", token)).headers.get("etag"),
  };
  return async () => {
    if ((await send(`${url}/learnapi/state`, { headers })).status !== 304) throw new Error("The state has changed");
  };
}

async function benchScript(url, { page, headers }) {
  const tags = (await send(page, { headers })).text
    .match(/<script [^>]*src="[^>]*>/g)
    .filter((tag) => !/nomodule/i.test(tag));
  let bytes = 0;
  for (const tag of tags)
    bytes += gzipSync(await (await fetch(url + /src="([^"]+)"/.exec(tag)[1])).arrayBuffer()).length;
  mark("The player's script, gzipped, under 200 kB", `${(bytes / 1000).toFixed(0)} kB`, bytes < 200_000);
}

/** The mark is set against an empty route of Next's. These calls skip its router, so one that does so too is shown. */
async function benchRate(url, name, least, clients) {
  const emptyByNext = [() => send(`${url}/api/ping`)];
  const emptyDirect = [() => send(`${url}/api/ping/direct`)];
  await throughput([...emptyByNext, ...emptyDirect, ...clients], SECONDS);
  const rounds = await several(ROUNDS, async () => ({
    byNext: await throughput(emptyByNext, SECONDS),
    own: await throughput(clients, SECONDS),
    direct: await throughput(emptyDirect, SECONDS),
  }));
  const rateOf = (kind) => median(rounds.map((round) => round[kind])).toFixed(0);
  const ratioTo = (baseline) => median(rounds.map((round) => round.own / round[baseline]));
  const against = (baseline) =>
    `${(100 * ratioTo(baseline)).toFixed(0)}% (${rateOf("own")} a second against ${rateOf(baseline)})`;
  mark(`${name}, at least ${100 * least}% of an empty route`, against("byNext"), ratioTo("byNext") >= least);
  console.log(`        Of an empty route on the same path, without Next's router: ${against("direct")}`);
}

export async function benchRequests(install) {
  const { url, publish, learner } = install;
  const small = catalogOf("small", 1000);
  const large = catalogOf("large", 10_000);
  const address = await publish(large);
  await publish(small);
  const learners = await several(LEARNERS, (at) => learner(`u${at}`, large, 20));
  const players = await several(PLAYERS, () => player(install, address));
  const apps = await several(APPS, () => poller(install, address));
  await benchScript(url, players[0]);
  await benchRate(url, "/v2/adaptive-engine", 0.35, learners);
  await benchRate(url, "The player's answer", 0.35, players);
  await benchRate(url, "An unchanged /learnapi/state", 0.5, apps);

  // A short history is measured over many learners, so that it stays short.
  const rotating = async (name, catalog, past, count) => {
    const all = await several(count, (at) => learner(`${name}${at}`, catalog, past));
    let turn = 0;
    return () => all[turn++ % count]();
  };
  const calls = [
    await rotating("few", large, 10, 60),
    await rotating("many", large, 10_000, 3),
    await rotating("few", small, 10, 60),
  ];
  const [few, many, fewer] = await medians(calls, 300);
  const growth = (to, from) => `${(to / from).toFixed(2)} times (${to.toFixed(2)} ms against ${from.toFixed(2)})`;
  mark("A step after 10,000 events against 10, at most 1.5 times", growth(many, few), many <= 1.5 * few);
  mark("A step on 10,000 items against 1,000, at most 2 times", growth(few, fewer), few <= 2 * fewer);

  const huge = catalogOf("huge", 100_000);
  const seconds = (await elapsed(() => publish(huge))) / 1000;
  const [step] = await medians([await learner("u", huge, 10)], 100);
  mark("100,000 items upload and run", `in ${seconds.toFixed(1)} s; a step takes ${step.toFixed(1)} ms`, true);
}
