#!/usr/bin/env node
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const bundle = new URL("../dist/cli.mjs", import.meta.url);
if (!existsSync(bundle)) {
  console.error("ogive: not built yet. Run `npm run build` first.");
  process.exit(1);
}

const args = process.argv.slice(2);
Object.assign(process.env, {
  NODE_ENV: args.includes("--dev") ? "development" : "production",
  NEXT_TELEMETRY_DISABLED: "1",
});

/** The HTTP server stands above the command line, which may not import it, so the two meet here. */
async function loadServer() {
  /** @type {unknown} */
  const server = await import(new URL("../dist/server.mjs", import.meta.url).href);
  return /** @type {typeof import("../lib/server/index")} */ (server);
}

/** @type {unknown} */
const loaded = await import(bundle.href);
const { main } = /** @type {typeof import("../lib/cli/main")} */ (loaded);
const code = await main(fileURLToPath(new URL("..", import.meta.url)), args, loadServer);
// Next keeps timers of its own, so the process is ended, once standard output has drained.
process.stdout.write("", () => process.exit(code));
