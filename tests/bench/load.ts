/* A lean HTTP client, so that the load takes little of the cores that it shares with the server. */
import { Agent, request } from "node:http";
import { median } from "./marks";

const agent = new Agent({ keepAlive: true });

export const send = (url, { body = undefined, headers = {}, method = body ? "POST" : "GET" } = {}) =>
  new Promise((resolve, reject) => {
    const sent = request(url, { method, headers, agent }, (reply) => {
      let text = "";
      reply.on("data", (chunk) => (text += chunk));
      reply.on("end", () => {
        if (reply.statusCode >= 400) reject(new Error(`${url} answered ${reply.statusCode}: ${text.slice(0, 300)}`));
        else resolve({ status: reply.statusCode, headers: reply.headers, text });
      });
    });
    sent.on("error", reject).end(typeof body === "object" ? JSON.stringify(body) : body);
  });

const CONNECTIONS = 16;

/** Requests a second, with each connection taking its own share of `clients` in turn. */
export async function throughput(clients, seconds) {
  const start = performance.now();
  let done = 0;
  await Promise.all(
    Array.from({ length: CONNECTIONS }, async (_, lane) => {
      const own = clients.length < CONNECTIONS ? clients : clients.filter((_, at) => at % CONNECTIONS === lane);
      for (let turn = 0; performance.now() - start < 1000 * seconds; turn++, done++) await own[turn % own.length]();
    }),
  );
  return (1000 * done) / (performance.now() - start);
}

export async function elapsed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median milliseconds of each, called one at a time and in turn, so that all meet the same noise. */
export async function medians(calls, rounds) {
  const times = calls.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, call] of calls.entries()) times[at].push(await elapsed(call));
  return times.map(median);
}
