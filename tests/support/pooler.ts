import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serverAccount } from "@/lib/db/embedded/account";
import { freePort } from "@/lib/db/embedded/free-port";
import { findProgram } from "./find-program";
import { scratchFolder } from "./folders";
import { waitForPort } from "./wait-for-port";

/** npm has no pooler to offer, so this is the machine's, which .ci/run installs. */
export const pgbouncer = findProgram("pgbouncer");

/** PgBouncer in transaction mode, as strict as it can be: three connections, each wiped after every transaction. */
export async function startPooler(databaseUrl) {
  const [url, folder, port] = [new URL(databaseUrl), scratchFolder(), await freePort()];
  const config = join(folder.path, "pgbouncer.ini");
  const lines = [
    ...[
      "[databases]",
      `pooled = host=127.0.0.1 port=${url.port} dbname=${url.pathname.slice(1)} user=${url.username} password=${url.password}`,
    ],
    ...["[pgbouncer]", "listen_addr = 127.0.0.1", `listen_port = ${port}`, "unix_socket_dir =", "auth_type = any"],
    ...["pool_mode = transaction", "default_pool_size = 3", "server_reset_query_always = 1", "server_round_robin = 1"],
  ];
  writeFileSync(config, lines.join("\n"));
  chmodSync(folder.path, 0o711);
  const child = spawn(pgbouncer, [config], { ...serverAccount(), cwd: "/" });
  const closed = once(child, "close");
  await waitForPort(port, child);
  return {
    url: `postgresql://anyone@127.0.0.1:${port}/pooled`,
    async stop() {
      child.kill("SIGKILL");
      await closed;
      folder.remove();
    },
  };
}
