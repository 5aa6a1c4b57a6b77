/* Installs the committed source as a user would. It takes minutes and needs the registry, so `npm test` leaves it out. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "../../lib/db/embedded/free-port";
import { root, scratchFolder } from "../support/folders";

const own = /^(npm_(command|lifecycle|package|config_local_prefix)|OGIVE_|SUPABASE_|DATABASE_URL$|NODE_ENV$)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name)));
const run = async (cwd, program, ...args) =>
  (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;

const sources = {
  async "npm pack's tarball"(folder) {
    await run(folder, "git", "clone", "--quiet", root, "clone");
    await run(join(folder, "clone"), "npm", "pack", "--pack-destination", folder);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(".tgz")),
    );
  },
  async "a git URL"() {
    return `git+${pathToFileURL(root)}#${(await run(root, "git", "rev-parse", "HEAD")).trim()}`;
  },
};

const consumer = `import { itemModel, probabilities, type Attempt } from "ogive/engine";
// @ts-expect-error: a seed is text
const wrong: Attempt["seed"] = 5;
const chances: number[] = probabilities(itemModel({ model: "2PL", a: 1, b: 0, c: 0, d: 1 }, 1), Math.log(3));
console.log(chances[1].toFixed(2));
`;

test.each(Object.keys(sources))("Ogive installs from %s into another folder, and works there", async (source) => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const home = join(folder.path, "school");
  mkdirSync(home);
  writeFileSync(join(home, "package.json"), '{"private": true, "type": "module"}');
  await run(home, "npm", "install", "--no-audit", "--no-fund", await sources[source](folder.path));
  const ogive = join(home, "node_modules", ".bin", "ogive");
  const json = async (...args) => JSON.parse(await run(home, ogive, ...args, "--json"));

  writeFileSync(join(home, "bank.csv"), await run(home, ogive, "generate-bank", "20", "--seed", "1"));
  writeFileSync(join(home, "design.json"), '{"constraints": {"shadow": [{"min": 5}]}, "stop": {"max_items": 5}}');
  const simulated = await json("simulate", "bank.csv", "--design", "design.json", "--examinees", "5", "--seed", "1");
  expect(simulated.summary.mean_length).toBe(5);
  const rows = Array.from({ length: 200 }, (_, at) => [1, 2, 3, 4].map((k) => Number((at * k) % 7 < at % 8)));
  writeFileSync(join(home, "answers.csv"), ["a,b,c,d", ...rows].join("\n"));
  expect((await json("calibrate", "answers.csv", "--model", "2PL")).items).toHaveLength(4);
  writeFileSync(join(home, "quiz.gift"), "Two and two? {=four ~five}");
  expect((await json("convert", "quiz.gift")).catalog.items).toHaveLength(1);

  writeFileSync(join(home, "use.ts"), consumer);
  await run(
    home,
    process.execPath,
    join(root, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "use.ts",
  );
  expect(await run(home, process.execPath, "use.js")).toBe("0.75\n");

  // Serving needs no compiler, not even Next's own.
  const nextPackages = join(home, "node_modules", "@next");
  for (const name of readdirSync(nextPackages))
    if (name.startsWith("swc-")) rmSync(join(nextPackages, name), { recursive: true });

  const port = await freePort();
  const key = "a-key-for-the-install-test-0123456789";
  const server = spawn(ogive, ["start", "--json"], {
    cwd: home,
    env: { ...env, PORT: port, OGIVE_API_KEY: key, OGIVE_LOG_LEVEL: "warn" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  try {
    const [line] = await Promise.race([once(createInterface(server.stdout), "line"), ended]);
    const { url, setup_url } = JSON.parse(line);
    const page = await (await fetch(`${url}/learn/default/fractions-to-algebra`)).text();
    expect(page).toContain("What a fraction is");
    for (const address of [
      setup_url,
      url + /\/_next\/static\/[^"]+\.js/.exec(page)[0],
      `${url}/api/health`,
      `${url}/api/v1/openapi.json`,
    ])
      expect((await fetch(address)).status, address).toBe(200);
    const body = JSON.stringify({ user_id: "u", catalog_id: "fractions-to-algebra", filter_list: [{}] });
    expect((await fetch(`${url}/v2/user-status`, { method: "POST", headers: { "x-api-key": key }, body })).status).toBe(
      200,
    );
  } finally {
    server.kill("SIGINT");
    expect(await ended).toEqual([0, null]);
  }
});
