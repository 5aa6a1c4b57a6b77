import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { freePort } from "../../lib/db/embedded/free-port";
import { root } from "./folders";

export const API_KEY = "a-key-for-tests-that-is-long-enough-to-be-taken";

/** Starts the `ogive` command with these settings and none of the caller's. */
export function spawnOgive(args, variables = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(OGIVE_|SUPABASE_|DATABASE_URL$|PORT$)/.test(name),
  );
  const child = spawn(process.execPath, [join(root, "bin", "ogive.mjs"), ...args], {
    env: { ...Object.fromEntries(inherited), ...variables },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (chunk) => (output[stream] += chunk));
  return { child, output, ended: once(child, "close").then(([code]) => ({ code, ...output })) };
}

export const runOgive = (args, variables = {}) => spawnOgive(args, variables).ended;

/** The production build, serving on a free loopback port. */
export async function startOgive(variables, args = []) {
  const port = variables.PORT ?? (await freePort());
  const { child, output, ended } = spawnOgive(["start", "--json", ...args], {
    PORT: String(port),
    OGIVE_API_KEY: API_KEY,
    OGIVE_LOG_LEVEL: "warn",
    ...variables,
  });
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), ended.then(() => [])]);
  if (!line) throw new Error(`Ogive did not start:\n${output.stderr}`);
  return {
    address: `http://127.0.0.1:${port}`,
    setupUrl: JSON.parse(line).setup_url,
    output,
    pid: child.pid,
    stop(signal = "SIGINT") {
      child.kill(signal);
      return ended;
    },
  };
}
