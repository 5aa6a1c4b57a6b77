/* Which tests `npm test -- NAME...` runs. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./tools.mjs";

/** The folders of `tests` that a plain `npm test` runs. Playwright has `e2e`, and Vitest the others. */
const USUAL_SUITES = ["unit", "integration", "reference", "e2e"];
/** Searched only for a name that none of those has. */
const SLOW_SUITES = ["system"];

/** @param {string} file */
export const isUnitTest = (file) => file.startsWith("tests/unit/");

/** @param {string[]} suites */
function filesIn(suites) {
  return suites.flatMap((suite) =>
    readdirSync(join(root, "tests", suite), { recursive: true, encoding: "utf8" })
      .filter((file) => /\.(test|spec)\.tsx?$/.test(file))
      .map((file) => `tests/${suite}/${file.replaceAll("\\", "/")}`),
  );
}

/**
 * A name is any part of a test file's path, in either case. With no name, all the usual files are chosen.
 * @param {string[]} names
 */
export function chooseTests(names) {
  const usual = filesIn(USUAL_SUITES);
  const slow = filesIn(SLOW_SUITES);
  const chosen = new Set(names.length === 0 ? usual : []);
  const unmatched = [];
  for (const name of names) {
    const part = name.replaceAll("\\", "/").replace(/^\.\//, "").toLowerCase();
    const isNamed = (/** @type {string} */ file) => file.toLowerCase().includes(part);
    const found = usual.some(isNamed) ? usual.filter(isNamed) : slow.filter(isNamed);
    if (found.length === 0) unmatched.push(name);
    for (const file of found) chosen.add(file);
  }
  const files = [...chosen].sort();
  return {
    vitest: files.filter((file) => !file.startsWith("tests/e2e/")),
    playwright: files.filter((file) => file.startsWith("tests/e2e/")),
    needsBuild: files.some((file) => !isUnitTest(file)),
    unmatched,
  };
}
