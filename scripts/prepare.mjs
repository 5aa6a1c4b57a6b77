/* The steps between a fresh clone and a running Ogive. Each is skipped while its inputs are unchanged. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileLibrary, LIBRARY } from "./library.mjs";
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

const KERNEL = "lib/engine/calibration/e-step/generated";

/** The WebAssembly becomes a module of bytes, which every bundler and thread can load with no file to find. */
async function compileKernel() {
  const binary = join(KERNEL, "kernel.wasm");
  const flags = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort="];
  // The warning is about vectors that cross to JavaScript, which none does.
  flags.push("--disableWarning", "112");
  await runTool("assemblyscript/bin/asc.js", ["assembly/kernel.ts", "--outFile", binary, ...flags], {
    isProgress: true,
  });
  const bytes = readFileSync(join(root, binary)).toString("base64");
  rmSync(join(root, binary));
  writeFileSync(join(root, KERNEL, "kernel.ts"), `export const kernelBase64 = "${bytes}";\n`);
}

/** npm runs `prepare` once it has installed the packages itself, as it does for an install from git. */
const isInstalledByNpm = ["install", "ci"].includes(process.env.npm_command ?? "");

/**
 * No package needs its install script, and Prisma's would reach for the network.
 * @param {string} folder holds the lockfile
 */
function installFromLockfile(folder) {
  const flags = ["--ignore-scripts", "--include=dev", "--include=optional", "--no-audit", "--no-fund"];
  return run("npm", ["ci", `--prefix=${folder}`, ...flags, "--loglevel=error"], {
    shell: process.platform === "win32",
    isProgress: true,
  });
}

const PEERS = "tests/bench/peers";

export function installBenchPeers() {
  return whenChanged(`${PEERS}/node_modules`, [`${PEERS}/package-lock.json`], "Installing jsCAT...", () =>
    installFromLockfile(PEERS),
  );
}

export async function install() {
  await whenChanged("node_modules", ["package-lock.json"], "Installing packages...", () =>
    isInstalledByNpm ? Promise.resolve() : installFromLockfile("."),
  );
  await whenChanged("lib/db/generated", ["package-lock.json", "prisma"], "Generating the database client...", () =>
    runTool("prisma/build/index.js", ["generate", "--schema=prisma", "--no-hints"], { isProgress: true }),
  );
  await whenChanged(KERNEL, ["package-lock.json", "assembly", "scripts"], "Compiling the E-step...", compileKernel);
}

/**
 * Node scans a CommonJS package again when it comes by `import`, which for these costs a command a tenth of a second.
 * @type {import("esbuild").Plugin}
 */
const byRequire = {
  name: "by-require",
  setup(build) {
    build.onResolve({ filter: /^(chardet|jsonc-parser|saxes)$/ }, ({ path, kind }) =>
      kind === "require-call" ? { path, external: true } : { path, namespace: "by-require" },
    );
    build.onLoad({ filter: /./, namespace: "by-require" }, ({ path }) => ({
      contents: `module.exports = require("${path}");`,
    }));
  },
};

/** Together these have a thousand modules, and Node takes longer to find and link them than to run the rest of a start. */
const MANY_FILES = /^(zod|better-auth|katex|unified|(remark|rehype|mdast|hast)-[^/]+)($|\/)/;

/**
 * Bundles those and what they import, and leaves other packages where they are.
 * @type {import("esbuild").Plugin}
 */
const packages = {
  name: "packages",
  setup(build) {
    build.onResolve({ filter: /^[^./#]/ }, ({ path, importer, kind }) => {
      const isOwn = kind === "entry-point" || path.startsWith("@/");
      return isOwn || MANY_FILES.test(path) || importer.startsWith(join(root, "node_modules"))
        ? undefined
        : { path, external: true };
    });
  },
};

const WITH_REQUIRE = `const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);`;

/**
 * For Node. What is imported on demand gets a file of its own.
 * @param {Record<string, string>} entryPoints
 * @param {string} outdir
 * @satisfies {(...args: never[]) => import("esbuild").BuildOptions}
 */
const bundleOptions = (entryPoints, outdir) => ({
  absWorkingDir: root,
  entryPoints,
  outdir,
  outExtension: { ".js": ".mjs" },
  format: "esm",
  platform: "node",
  bundle: true,
  splitting: true,
  plugins: [byRequire, packages],
  banner: { js: WITH_REQUIRE },
});

/**
 * @param {Record<string, string>} entryPoints
 * @param {string} outdir
 */
export async function bundle(entryPoints, outdir) {
  const { build } = await import("esbuild");
  rmSync(join(root, outdir), { recursive: true, force: true });
  await build(bundleOptions(entryPoints, outdir));
}

const COMMAND = {
  cli: "lib/cli/main.ts",
  server: "lib/server/index.ts",
  worker: "lib/services/worker/thread.ts",
  shard: "lib/services/jobs/shard-thread.ts",
};

export function buildCommand() {
  return whenChanged("dist", ["package-lock.json", "lib", "messages", "scripts"], "Building the command line...", () =>
    bundle(COMMAND, "dist"),
  );
}

/**
 * Calls back when a file that the command is built from has changed, and it all compiles.
 * @param {() => void} onChange
 */
export async function watchCommand(onChange) {
  const { context } = await import("esbuild");
  let builds = 0;
  /** @type {import("esbuild").Plugin} */
  const notify = {
    name: "notify",
    setup(build) {
      build.onEnd(({ errors }) => {
        builds += 1;
        if (builds > 1 && errors.length === 0) onChange();
      });
    },
  };
  const options = bundleOptions(COMMAND, "dist");
  const watcher = await context({ ...options, write: false, plugins: [...options.plugins, notify] });
  await watcher.watch();
}

/** After the command, whose build empties `dist`. */
export function buildLibrary() {
  return whenChanged(
    LIBRARY,
    ["package-lock.json", "lib", "messages", "scripts"],
    "Building ogive/engine...",
    compileLibrary,
  );
}

export function buildPages() {
  const inputs = [
    "package-lock.json",
    "next.config.ts",
    "postcss.config.mjs",
    "proxy.ts",
    "app",
    "components",
    "lib",
    "messages",
    "examples",
  ];
  return whenChanged(".next", inputs, "Building the pages (a minute or two, this once)...", () =>
    runTool("next/dist/bin/next", ["build", "--webpack"], { env: { NODE_ENV: "production" }, isProgress: true }),
  );
}
