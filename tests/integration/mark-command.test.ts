import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runOgive } from "../support/server";

function mark(value, ...flags) {
  const file = join(mkdtempSync(join(tmpdir(), "ogive-mark-")), "answers.json");
  writeFileSync(file, JSON.stringify(value));
  return runOgive(["mark", file, ...flags]);
}

const algebra = { type: "expression", prompt: "Expand 2(x+3).", key: "2x+6" };
const doubling = {
  type: "numeric",
  prompt: "Double {{a}}.",
  key: "{{b}}",
  variables: { a: { min: 1, max: 999 }, b: { formula: "2*a" } },
};

test("each entry gets a score or a code, and a bad one does not stop the rest", async () => {
  const entries = [
    { content: algebra, response: "6+2x" },
    { content: algebra, response: "2x+3" },
    { content: algebra, response: "2x+" },
    { content: { ...algebra, key: "2x+" }, response: "2x" },
    { content: algebra },
    null,
    { content: doubling, values: { a: 625 }, response: "1.250" },
  ];
  const { code, stdout } = await mark(entries, "--json", "--language", "de");
  expect(code).toBe(0);
  expect(JSON.parse(stdout).marks).toMatchObject([
    { score: 1 },
    { score: 0 },
    { score: null, code: "ends_early" },
    { score: null, code: "invalid_question", message: expect.stringContaining("content.key") },
    { score: null, code: "invalid_response" },
    { score: null, code: "invalid_question" },
    { score: 1, values: { a: 625, b: 1250 } },
  ]);
});

test("a file that is not a list is refused", async () => {
  const { code, stderr } = await mark({ content: algebra, response: "x" });
  expect([code, stderr]).toEqual([1, expect.stringContaining("must be a list")]);
});
