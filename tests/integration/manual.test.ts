/* The manual's examples of files and commands. Those of the APIs are run in protocols.test.ts and library.test.ts. */
import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { strToU8, zipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { validateCatalog } from "@/lib/catalog/validate";
import { calibrationSchema } from "@/lib/engine/calibration/options";
import { seededRandom } from "@/lib/engine/random";
import { joinRequest } from "@/lib/protocols/learn-api/schemas";
import { example } from "../support/catalogs";
import { createDatabase } from "../support/database";
import { root, scratchFolder } from "../support/folders";
import { runOgive } from "../support/server";
import { normal } from "../support/statistics";

const blockIn = (page, language) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(readFileSync(join(root, "docs", `${page}.md`), "utf8"))[1];

const folder = scratchFolder();
afterAll(folder.remove);
const write = (name, content) => writeFileSync(join(folder.path, name), content);

beforeAll(async () => {
  const ids = JSON.parse((await runOgive(["generate-bank", "500", "--json"])).stdout).map(({ id }) => id);
  const random = seededRandom("manual");
  const tableOf = (columns) => {
    const rows = Array.from({ length: 300 }, (_, at) => {
      const theta = normal(random);
      return [at % 2 ? "female" : "male", ...columns.map(() => Number(theta + normal(random) > 0))];
    });
    return [["sex", ...columns], ...rows].join("\n");
  };
  write("responses.csv", tableOf(ids.slice(0, 6)));
  write("next-year.csv", tableOf(ids.slice(0, 8)));
  write("design.json", blockIn("designs", "json"));
  write("quiz.zip", zipSync({ "quiz.gift": strToU8("Two and two? {=four ~five}") }));
});

test.each([
  ["command-line", /RMSE/i],
  ["calibration", /D²|d2/i],
  ["checks", /AIC prefers[^]*Written to report.html/],
  ["scores", /Old, by true score[^]*Accuracy/],
  ["importing", /Nothing was changed: 1 added/],
  ["operating", /Restored school.backup/],
])("the commands in %s.md run", async (page, printed) => {
  const script = `ogive() { "$NODE" "$BIN" "$@"; }\n${blockIn(page, "sh")}`;
  const env = { NODE: process.execPath, BIN: join(root, "bin", "ogive.mjs"), DATABASE_URL: await createDatabase() };
  const { stdout } = await promisify(execFile)("bash", ["-ec", script], {
    cwd: folder.path,
    env: { PATH: process.env.PATH, ...env },
  });
  expect(stdout).toMatch(printed);
});

test("its examples of JSON are accepted", () => {
  const json = (page) => JSON.parse(blockIn(page, "json"));
  expect(calibrationSchema.safeParse(json("calibration")).error).toBeUndefined();
  expect(joinRequest.safeParse(json("learn-api")).error).toBeUndefined();
  expect(validateCatalog({ ...example("fractions-to-algebra"), tests: [json("testing")] }).problems).toBeUndefined();
});

test("its links lead somewhere", () => {
  const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter((name) =>
    name.endsWith(".md"),
  );
  const anchorsIn = (path) =>
    readFileSync(path, "utf8")
      .match(/^#+ .*/gm)
      .map((line) =>
        line
          .replace(/^#+ /, "")
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  const broken = pages.flatMap((page) => {
    const text = readFileSync(join(root, page), "utf8").replace(/`[^`\n]*`/g, "");
    return [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const path = file ? join(root, dirname(page), file) : join(root, page);
      return existsSync(path) && (!anchor || anchorsIn(path).includes(anchor)) ? [] : `${page} ${link}`;
    });
  });
  expect(broken).toEqual([]);
});
