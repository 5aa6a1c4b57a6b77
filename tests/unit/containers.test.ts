/* No test runs Docker. These hold its two files to the code. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSettings } from "@/lib/settings";
import { root } from "../support/folders";

const read = (file) => readFileSync(join(root, file), "utf8");

function namesOfSettings() {
  const names = [];
  readSettings(new Proxy({}, { get: (_, name) => void names.push(name) }));
  return names;
}

test("compose.yaml passes on every setting but the place of the data", () => {
  const names = namesOfSettings();
  expect(names).toContain("OGIVE_API_KEY");
  const left = names.filter((name) => !read("compose.yaml").includes(`\${${name}:-`));
  expect(left.sort()).toEqual(["DATABASE_URL", "OGIVE_DATA_DIR"]);
});

test("the settings that compose.yaml leaves empty take their defaults", () => {
  const empty = [...read("compose.yaml").matchAll(/^ +(\w+): \$\{\1:-\}$/gm)].map(([, name]) => [name, ""]);
  expect(empty.length).toBeGreaterThan(0);
  expect(readSettings(Object.fromEntries(empty))).toEqual(readSettings({}));
});

test("the image is built and run on one Node that `engines` names, with the lockfile's packages", () => {
  const dockerfile = read("Dockerfile");
  const majors = new Set([...dockerfile.matchAll(/^FROM node:(\d+)/gm)].map(([, major]) => major));
  expect(majors.size).toBe(1);
  expect(JSON.parse(read("package.json")).engines.node).toMatch(new RegExp(`(\\^|>=)${[...majors][0]}\\b`));
  expect(dockerfile).toContain("npm ci --omit=dev");
  expect(dockerfile).not.toContain("npm install");
});
