import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { chooseTests } from "../../scripts/choose-tests.mjs";
import { root } from "../support/folders";

test("a name picks its files from both runners, and unit tests alone need no build", () => {
  expect(chooseTests(["integration/embedded.test", "MAIN-JOB.spec"])).toEqual({
    vitest: ["tests/integration/embedded.test.ts"],
    playwright: ["tests/e2e/main-job.spec.ts"],
    needsBuild: true,
    unmatched: [],
  });
  expect(chooseTests(["./tests/unit/choose-tests.test.ts", "choose-tests"])).toEqual({
    vitest: ["tests/unit/choose-tests.test.ts"],
    playwright: [],
    needsBuild: false,
    unmatched: [],
  });
});

test("the slow tests run only for a name that no other file has", () => {
  const isSlow = (file) => file.startsWith("tests/system/");
  for (const names of [[], ["test"]]) expect(chooseTests(names).vitest.filter(isSlow)).toEqual([]);
  expect(chooseTests(["system/faults"]).vitest).toEqual(["tests/system/faults.test.ts"]);
});

test("a name that matches nothing fails by name, and nothing runs", () => {
  const args = ["scripts/run.mjs", "test", "unit/settings", "no-such-thing"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toContain('No test file has "no-such-thing" in its path.');
});
