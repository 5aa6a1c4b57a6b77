import { parse as parseCsv } from "csv-parse/sync";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { parse as parseGift } from "gift-pegjs";
import readXlsxFile from "read-excel-file/node";
import { describe, expect, test } from "vitest";
import { exportFormats } from "@/lib/formats/export/formats";
import { anyAuthoredCatalog } from "../support/any-content";
import { chainCatalog, example } from "../support/catalogs";
import { converted, keyOf } from "../support/imports";
import { questionCatalog } from "../support/questions";

const exported = async (catalog, format) => Buffer.from(await exportFormats[format].write(catalog, []));

describe.each(Object.keys(exportFormats))("export as %s and then import", (format) => {
  async function expectSame(catalog) {
    const { catalog: again, problems } = converted(await exported(catalog, format), `other.${format}`);
    expect(problems).toEqual([]);
    expect(again).toEqual(catalog);
  }

  test("gives the same catalog, whatever it holds", () =>
    fc.assert(fc.asyncProperty(anyAuthoredCatalog, expectSame), { numRuns: 12 }));

  test("keeps points, a pass mark and a draw", () => {
    const grading = { pass_percent: 60, points: { "t1-q2": 4 } };
    const design = { form: { type: "fixed", draw: [{ count: 2 }] } };
    const catalog = chainCatalog("quiz", { topics: 1, questions: 3 });
    catalog.items[1].points = 2.5;
    return expectSame({ ...catalog, tests: [{ test_id: "t", display_name: "Quiz", grading, design }] });
  });

  test("gives the same demo course", () => expectSame(example("fractions-to-algebra")));
});

test("no cell is a formula, to a CSV parser or to another reader of workbooks", async () => {
  const catalog = questionCatalog("risky", ["short_text"]);
  Object.assign(catalog.items[0], {
    display_name: "@SUM(A1)",
    content: { type: "short_text", prompt: " =1+1", key: ["-2+3"], explanation: "+cmd" },
  });
  const cells = parseCsv(await exported(catalog, "csv"), { bom: true }).flat();
  expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
  expect(cells).toContain("'=1+1");

  const workbook = await exported(catalog, "xlsx");
  expect(strFromU8(unzipSync(workbook)["xl/worksheets/sheet1.xml"])).not.toMatch(/<f[ >]/);
  expect((await readXlsxFile(workbook))[0].data[1]).toEqual(expect.arrayContaining(["@SUM(A1)", "=1+1", "-2+3"]));
});

test("a cell that is edited after export wins over what the export kept beside it", async () => {
  const text = (await exported(questionCatalog("edited", ["single_choice"]), "csv")).toString();
  const [content] = converted(text.replace("Squid,B", "Squid,C").replace("a mammal", "a mollusc")).contents;
  expect([content.prompt, keyOf(content)]).toEqual(["Which is a mollusc?", "Squid"]);
});

test("another parser reads the GIFT, which names the questions that only Ogive can import", async () => {
  const text = (await exported(questionCatalog("every"), "gift")).toString();
  const questions = parseGift(text).filter(({ type }) => type !== "Category");
  expect(questions.map(({ type }) => type)).toEqual([
    "MC",
    "MC",
    "TF",
    "MC",
    "Numerical",
    "Short",
    "Matching",
    "Essay",
  ]);
  expect(questions[0].choices.find(({ isCorrect }) => isCorrect).text.text).toBe("Whale");
  expect(text.match(/(?<=GIFT cannot hold ")\w+/g)).toEqual(["ordering", "cloze", "slider", "flashcard"]);
});
