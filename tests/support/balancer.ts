import { once } from "node:events";
import { createServer, request } from "node:http";
import { startEmbeddedPostgres } from "../../lib/db/embedded";
import { startOgive } from "./server";

/** Two Ogives, each with its worker, started at once on one database, behind a proxy that gives them requests in turn. */
export async function startPair({ OGIVE_DATA_DIR = undefined, ...variables }) {
  const postgres = variables.DATABASE_URL ? undefined : await startEmbeddedPostgres(OGIVE_DATA_DIR);
  let turn = 0;
  const proxy = createServer((incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const passed = request(servers[turn++ % 2].address + url, { method, headers }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode, reply.rawHeaders)),
    );
    incoming.pipe(passed.on("error", () => outgoing.destroy()));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  const address = `http://127.0.0.1:${proxy.address().port}`;
  const shared = { DATABASE_URL: postgres?.url, OGIVE_PUBLIC_URL: address, ...variables };
  const servers = await Promise.all([startOgive(shared), startOgive(shared)]);
  return {
    address,
    servers,
    setupUrl: servers[0].setupUrl,
    async stop() {
      proxy.close().closeAllConnections();
      const ended = await Promise.all(servers.map((server) => server.stop()));
      await postgres?.release();
      return { stderr: ended.map(({ stderr }) => stderr).join("") };
    },
  };
}
