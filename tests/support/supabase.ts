import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../../lib/db/embedded/free-port";
import { root, scratchFolder } from "./folders";
import { waitForPort } from "./wait-for-port";

/** @supabase/lite on a database, serving real Supabase Auth on a loopback port. */
export async function startSupabase(databaseUrl, { jwtExpiry = 3600, confirmations = false } = {}) {
  const [folder, port] = [scratchFolder(), await freePort()];
  mkdirSync(join(folder.path, "supabase"));
  writeFileSync(
    join(folder.path, "supabase", "config.toml"),
    `[api]\nport = ${port}
[db]\ndriver = "postgres"\nurl = "${databaseUrl}"
[auth]\nenabled = true\njwt_secret = "a-secret-that-only-these-tests-sign-with"\njwt_expiry = ${jwtExpiry}
[auth.email]\nenable_confirmations = ${confirmations}\n`,
  );
  const child = spawn(
    process.execPath,
    [join(root, "node_modules/@supabase/lite/dist/cli/index.js"), "--no-telemetry", "start"],
    {
      cwd: folder.path,
      env: { PATH: process.env.PATH, HOME: folder.path, DO_NOT_TRACK: "1" },
    },
  );
  const closed = once(child, "close");
  await waitForPort(port, child);
  return {
    variables: { SUPABASE_URL: `http://127.0.0.1:${port}`, SUPABASE_ANON_KEY: "anon-key" },
    async stop() {
      child.kill("SIGKILL");
      await closed;
      folder.remove();
    },
  };
}
