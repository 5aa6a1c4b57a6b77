import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { studySettingsSchema } from "@/lib/catalog/calibration/settings";
import { isSerious } from "@/lib/catalog/calibration/study";
import { studyItems } from "@/lib/catalog/calibration/study-items";
import { findChangePoint } from "@/lib/engine/diagnostics/change-point";
import { seededRandom } from "@/lib/engine/random";
import { readEvidence } from "@/lib/formats/read-evidence";
import { itemRefs } from "../support/catalogs";
import { flawedCourse, MISKEYED } from "../support/flawed-course";
import { courseFrom } from "../support/learner";
import { average } from "../support/statistics";

const settings = studySettingsSchema.parse({});
const read = (course, text) => readEvidence(course, Buffer.from(text), "table.csv");
const flagged = ({ items }) =>
  items.filter(({ flags }) => flags.some(isSerious)).map(({ id, flags }) => [id, flags[0].type]);

test("a change of level is found near its place, and seldom where there is none", () => {
  const random = seededRandom("residuals");
  const residuals = (after) =>
    Array.from({ length: 400 }, (_, at) => Number(random() < (at < 250 ? 0.4 : after)) - 0.5);
  const found = findChangePoint(residuals(0.8));
  expect(Math.abs(found.from - 250)).toBeLessThan(25);
  expect(found.change).toBeCloseTo(0.4, 0.7);
  expect(Array.from({ length: 1000 }, () => findChangePoint(residuals(0.4))).filter(Boolean).length).toBeLessThan(12);
});

describe("on a calibrated course", () => {
  const { catalog, truth, people, tableOf } = flawedCourse("c", { items: 20, learners: 3000 });
  const calibrated = (change) =>
    courseFrom({
      ...catalog,
      items: catalog.items.map((item, at) => ({ ...item, irt: { model: "2PL", ...change(truth[at]) } })),
    });
  const able = people.slice(0, 1500).filter(({ theta }, at) => theta > 0 || at % 3 === 0);

  test("new estimates are on the published scale, whoever answered", async () => {
    const course = calibrated(({ a, b }) => ({ a: a / 2, b: 2 * b + 1 }));
    const study = await studyItems(course, read(course, tableOf(able)).evidence, settings);
    const gaps = study.items.flatMap(({ before, after }) => (after ? after.b - before.b : []));
    expect(gaps).toHaveLength(19);
    expect(Math.abs(average(gaps))).toBeLessThan(0.1);
    expect(study.scales[0].mean).toBeCloseTo(2 * average(able.map(({ theta }) => theta)) + 1, 0.5);
    expect(flagged(study)).toEqual([[MISKEYED, "key"]]);
  });

  test("calibrated items that each have few answers hold the scale together, and two cannot", async () => {
    const published = calibrated(({ a, b }) => ({ a, b: b + 2 })).catalog;
    const keeping = (isKept) =>
      courseFrom({
        ...published,
        items: published.items.map((item, at) => ({ ...item, irt: isKept(at) ? item.irt : undefined })),
      });
    const course = keeping((at) => at >= 5);
    const { evidence } = read(course, tableOf(people.slice(0, 450)));
    for (const [at, { item_id }] of published.items.entries()) {
      const own = evidence.get(item_id);
      if (at >= 5) for (const field of ["people", "scores", "choices"]) own[field] = own[field].slice(0, 300);
    }
    const rare = { ...settings, min_answers: 400 };
    const { items, scales } = await studyItems(course, evidence, rare);
    const gaps = items.flatMap(({ after }, at) => (after ? after.b - published.items[at].irt.b : []));
    expect(gaps.length).toBeGreaterThan(3);
    expect(Math.abs(average(gaps))).toBeLessThan(0.25);
    expect(scales[0].isAdrift).toBe(false);
    const two = keeping((at) => at >= 18);
    expect((await studyItems(two, evidence, rare)).scales[0]).toMatchObject({ anchors: 0, isAdrift: true });
  });

  test("a drift check names the item that has left its curve, and proposes nothing", async () => {
    const course = calibrated(({ id, a, b }) => ({ a, b: id === "q10" ? b + 0.8 : b }));
    const study = await studyItems(course, read(course, tableOf(able)).evidence, settings, { isCheck: true });
    expect(flagged(study)).toEqual([
      [MISKEYED, "key"],
      ["q10", "moved"],
    ]);
    expect(study.items.filter(({ after }) => after)).toEqual([]);
  });
});

test("any answers end in estimates that a catalog accepts, or in a clear refusal", async () => {
  const { catalog } = flawedCourse("c", { items: 4, learners: 0 });
  const anyRow = fc.array(fc.constantFrom("", 0, 1, 1, 0.5, "B"), { minLength: 4, maxLength: 4 });
  const anyModel = fc.constantFrom("auto", "Rasch", "3PL");
  await fc.assert(
    fc.asyncProperty(fc.array(anyRow, { maxLength: 60, size: "max" }), anyModel, async (rows, model) => {
      const course = courseFrom(catalog);
      const { evidence } = read(course, ["q1,q2,q3,q4", ...rows].join("\n"));
      const study = await studyItems(course, evidence, { ...settings, model, min_answers: 10 }).catch((error) => {
        expect(error.message).toContain("too few answers");
        return { items: [] };
      });
      expect(JSON.parse(JSON.stringify(study))).toEqual(study);
      const irtOf = ({ item_id }) => study.items.find(({ id }) => id === item_id)?.after;
      courseFrom({ ...catalog, items: catalog.items.map((item) => ({ ...item, irt: irtOf(item) })) });
    }),
    { numRuns: 25 },
  );
});

describe("a table of ratings", () => {
  const options = ["low", "mid", "high"].map((id) => ({ id, text: id }));
  const course = courseFrom({
    ...{ catalog_id: "r", display_name: "R" },
    items: ["plain", "turned"].map((item_id) => ({
      ...{ item_id, display_name: item_id, scorable: true },
      content: { type: "rating", prompt: item_id, options, reversed: item_id === "turned" },
    })),
    topics: [{ topic_id: "t", display_name: "T", item_refs: itemRefs("plain", "turned") }],
  });

  test.each([
    ["as answered, from 1", "1,3\n2,2\n3,1"],
    ["as answered, from 0", "0,2\n1,1\n2,0"],
    ["turned round, from 1", "1,1\n2,2\n3,3"],
    ["turned round, from 0", "0,0\n1,1\n2,2"],
  ])("gives the same scores %s", (_, rows) => {
    const { evidence } = read(course, `Plain,turned\n${rows}`);
    expect([...evidence.values()].map(({ scores }) => scores)).toEqual(Array(2).fill([0, 0.5, 1]));
  });

  test("is refused by line and item for a value off the scale", () => {
    expect(() => read(course, "plain,turned\n1,3\n2,9")).toThrow(/line 3, turned.*"9" is not a score from 1 to 3/);
  });
});

test("true and false are a true/false item's options, unless the table scores other items with them", () => {
  const course = courseFrom({
    ...{ catalog_id: "t", display_name: "T" },
    items: [
      { item_id: "no", display_name: "", scorable: true, content: { type: "true_false", prompt: "So?", key: false } },
      { item_id: "other", display_name: "", scorable: true },
    ],
    topics: [{ topic_id: "t", display_name: "T", item_refs: itemRefs("no", "other") }],
  });
  const scores = (rows) => read(course, `no,other\n${rows}`).evidence.get("no").scores;
  expect(scores("FALSE,1\nTrue,0")).toEqual([1, 0]);
  expect(scores("FALSE,TRUE\nTRUE,FALSE")).toEqual([0, 1]);
});
