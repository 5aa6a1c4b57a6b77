/* The steps between a fresh clone and a running Ogive. Each is skipped while its inputs are unchanged. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run, runTool } from "./tools.mjs";

/**
 * @param {import("node:crypto").Hash} hash
 * @param {string} path relative to the root
 */
function addToHash(hash, path) {
  const full = join(root, path);
  if (!existsSync(full)) return;
  if (statSync(full).isDirectory()) for (const name of readdirSync(full).sort()) addToHash(hash, join(path, name));
  else hash.update(path).update(readFileSync(full));
}

/**
 * @param {string} output the folder that `make` fills
 * @param {string[]} inputs
 * @param {string} progress
 * @param {() => Promise<void>} make
 */
async function whenChanged(output, inputs, progress, make) {
  const hash = createHash("sha256");
  for (const input of inputs) addToHash(hash, input);
  const digest = hash.digest("hex");
  const stamp = join(root, output, ".ogive-stamp");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  console.error(progress);
  rmSync(stamp, { force: true });
  await make();
  writeFileSync(stamp, digest);
}

export async function install() {
  await whenChanged("node_modules", ["package-lock.json"], "Installing packages...", () =>
    // No package needs its install script, and Prisma's would reach for the network.
    run(
      "npm",
      ["ci", "--ignore-scripts", "--include=dev", "--include=optional", "--no-audit", "--no-fund", "--loglevel=error"],
      {
        shell: process.platform === "win32",
        isProgress: true,
      },
    ),
  );
  await whenChanged("lib/db/generated", ["package-lock.json", "prisma"], "Generating the database client...", () =>
    runTool("prisma/build/index.js", ["generate", "--no-hints"], { isProgress: true }),
  );
}

export function buildCommand() {
  return whenChanged("dist", ["package-lock.json", "lib", "scripts"], "Building the command line...", async () => {
    const { build } = await import("esbuild");
    await build({
      absWorkingDir: root,
      entryPoints: { cli: "lib/cli/main.ts" },
      outdir: "dist",
      outExtension: { ".js": ".mjs" },
      bundle: true,
      packages: "external",
      platform: "node",
      format: "esm",
    });
  });
}

export function buildPages() {
  const inputs = [
    "package-lock.json",
    "next.config.mjs",
    "postcss.config.mjs",
    "proxy.ts",
    "app",
    "components",
    "lib",
    "examples",
  ];
  return whenChanged(".next", inputs, "Building the pages (a minute or two, this once)...", () =>
    runTool("next/dist/bin/next", ["build", "--webpack"], { env: { NODE_ENV: "production" }, isProgress: true }),
  );
}
