/* The npm scripts. Each works alone on a fresh clone, so until `install` has run this imports only Node's own modules. */
import { chooseTests, isUnitTest } from "./choose-tests.mjs";
import { develop } from "./develop.mjs";
import { buildCommand, buildLibrary, buildPages, bundle, install, installBenchPeers } from "./prepare.mjs";
import { run, runTool } from "./tools.mjs";

const [task = "", ...rest] = process.argv.slice(2);

/**
 * Runs the `ogive` command in this process.
 * @param {string[]} args
 */
async function ogive(args) {
  process.argv.splice(2, Infinity, ...args);
  await import("../bin/ogive.mjs");
}

async function build() {
  await buildCommand();
  await buildLibrary();
  await buildPages();
}

/** The names come first. What follows them goes to Vitest, or to Playwright if all the tests are its own. */
async function test() {
  const firstOption = rest.findIndex((arg) => arg.startsWith("-"));
  const names = firstOption < 0 ? rest : rest.slice(0, firstOption);
  const options = rest.slice(names.length);
  const { vitest, playwright, needsBuild, unmatched } = chooseTests(names);
  if (unmatched.length > 0) {
    for (const name of unmatched) console.error(`No test file has "${name}" in its path.`);
    console.error("Name a file or folder under tests/, whole or in part: npm test -- unit/marking");
    process.exit(1);
  }
  await install();
  const runVitest = async (/** @type {string[]} */ files) => {
    if (files.length > 0) await runTool("vitest/vitest.mjs", ["run", ...files, ...options]);
  };
  if (rest.length === 0) {
    // The build leaves a core idle, and the unit tests do not need it.
    await Promise.all([build(), runVitest(vitest.filter(isUnitTest))]);
    await runVitest(vitest.filter((file) => !isUnitTest(file)));
  } else {
    if (needsBuild) await build();
    await runVitest(vitest);
  }
  if (playwright.length > 0)
    await runTool("@playwright/test/cli.js", ["test", ...playwright, ...(vitest.length > 0 ? [] : options)]);
}

/** @type {Record<string, () => Promise<void>>} */
const tasks = {
  build,
  async start() {
    await buildCommand();
    await buildPages();
    await ogive(["start", ...rest]);
  },
  dev: () => develop(rest),
  async ogive() {
    await buildCommand();
    await ogive(rest);
  },
  test,
  async "test:system"() {
    await build();
    await runTool("vitest/vitest.mjs", ["run", "--project=system", ...rest]);
  },
  async "test:pair"() {
    await build();
    await runTool("@playwright/test/cli.js", ["test", ...rest], { env: { OGIVE_TEST_PAIR: "1" } });
  },
  "test:install": () => runTool("vitest/vitest.mjs", ["run", "--config=tests/install/vitest.config.mjs", ...rest]),
  async bench() {
    await build();
    if (rest.length === 0 || rest.includes("step")) await installBenchPeers();
    await bundle({ bench: "tests/bench/main.ts" }, "dist/bench");
    await run(process.execPath, ["dist/bench/bench.mjs", ...rest]);
  },
  async lint() {
    const others = async () => {
      await runTool("typescript/bin/tsc", []);
      await runTool("prettier/bin/prettier.cjs", ["--check", "."]);
      await runTool("dependency-cruiser/bin/dependency-cruise.mjs", ["app", "components", "lib", "proxy.ts"]);
      await runTool("knip/bin/knip.js", ["--no-progress"]);
    };
    // ESLint takes as long as the rest together.
    await Promise.all([runTool("eslint/bin/eslint.js", ["--max-warnings=0", "."]), others()]);
  },
  format: () => runTool("prettier/bin/prettier.cjs", ["--write", "--log-level=warn", "."]),
};

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
const isSupported = (major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major >= 24;
if (!isSupported) {
  console.error(`Ogive needs Node 20 (from 20.19), 22 (from 22.12), or 24 or later; this is ${process.versions.node}.`);
  process.exit(1);
}
const chosen = tasks[task];
if (!chosen) {
  console.error(`Unknown task "${task}". The tasks are: ${Object.keys(tasks).join(", ")}.`);
  process.exit(1);
}
// npm passes SIGTERM to the shell that it ran this in, which dies without passing it on.
const parent = process.ppid;
const watch = setInterval(() => {
  if (process.ppid === parent) return;
  clearInterval(watch);
  process.kill(process.pid, "SIGTERM");
}, 100).unref();

// A mistyped test name is told before anything is installed.
if (task !== "test") await install();
await chosen();
