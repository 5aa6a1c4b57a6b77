/* The built `ogive/engine`, as a project that has installed the package sees it. */
import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { root, scratchFolder } from "../support/folders";

const project = scratchFolder();
afterAll(project.remove);
mkdirSync(join(project.path, "node_modules"));
symlinkSync(root, join(project.path, "node_modules", "ogive"));

const manual = readFileSync(join(root, "docs", "library.md"), "utf8");
const examples = [...manual.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code).join("\n");

async function node(name, code, ...args) {
  writeFileSync(join(project.path, name), code);
  return promisify(execFile)(process.execPath, [...args, name], { cwd: project.path }).catch((failure) => failure);
}

test("the manual's examples run, and print what their comments say", async () => {
  const { stdout, stderr } = await node("examples.mjs", examples);
  expect([stderr, stdout.trim().split("\n")]).toEqual([
    "",
    [...examples.matchAll(/^console\.log.*\/\/ (.*)$/gm)].map(([, line]) => line),
  ]);
});

test("the manual names every export, and bad input is refused with its place", async () => {
  const code = `import * as engine from "ogive/engine";
    console.log(Object.keys(engine).join(" "));
    try { engine.createTest({ items: [{ id: "x", model: "2PL", a: "1", b: 0 }] }); } catch (error) { console.log(error.message); }`;
  const [names, refusal] = (await node("names.mjs", code)).stdout.split("\n");
  expect(names.split(" ").filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
  expect(refusal).toBe("The bank has a problem. items[0].a: must be a number");
});

test("its types accept the examples, and catch a misspelt option", async () => {
  const code = `${examples}\n// @ts-expect-error\ncreateTest({ items: [] }, { stop: { max_itmes: 3 } });`;
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2023"];
  expect((await node("typed.mts", code, join(root, "node_modules/typescript/bin/tsc"), ...flags)).stdout).toBe("");
});
