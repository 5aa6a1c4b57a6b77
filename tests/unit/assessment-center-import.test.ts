import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { questionType } from "@/lib/catalog/questions";
import { allWarnings, convertFile } from "@/lib/formats/import/convert";

const EMPTY = "00000000-0000-0000-0000-000000000000";
const guid = (...numbers) => `${numbers.join("").padStart(8, "0")}-AAAA-4AAA-8AAA-AAAAAAAAAAAA`;

/** Made-up items in the API's layout: each one's values by position, and its thresholds by step. */
const layouts = [
  [["1", "2", "3"], { 2: "1", 1: "-1" }],
  [["3", "2", "1"], { 3: "0.5", 2: "-0.5" }],
  [["0", "1", "1", "2", EMPTY], { 0: "0", 1: "2" }],
  [["1", "2", "3"], { 1: "0" }],
  [[], {}],
];
const form = {
  DateFinished: "",
  Items: layouts.map(([values], item) => ({
    FormItemOID: guid(item),
    ID: item === 1 ? "Q 1.b" : `Q${item}`,
    Order: String(item + 1),
    Elements: [
      { Description: "Last week", ElementOrder: "1" },
      { Description: "I <b>read</b> &amp; wrote", ElementOrder: "2" },
      {
        Description: "ContainerFor",
        ElementOrder: "3",
        Map: values.map((Value, at) => ({
          Description: `Level ${at}`,
          ItemResponseOID: guid(item + 1, at),
          Value,
          Position: String(at + 1),
        })),
      },
    ],
  })),
};
const calibrationWith = (properties) => ({
  FormOID: guid(99),
  Form: "Reading habits",
  Properties: Object.entries(properties).map(([name, value]) => ({ [name]: value })),
  Items: layouts.map(([, steps], item) => ({
    FormItemOID: guid(item),
    ID: form.Items[item].ID,
    A_GRM: "2.50",
    Map: Object.entries(steps)
      .map(([StepOrder, Threshold]) => ({ StepOrder, Threshold }))
      .reverse(),
  })),
});
const bytesOf = (value) => strToU8(JSON.stringify(value));
const convert = (value) => convertFile(bytesOf(value), "bank.json");
const calibration = calibrationWith({
  MinNumItems: "2",
  MaxNumItems: "3",
  MaxStdErr: "0.40",
  DistMean: "-0.50",
  ThetaIncrement: "0.2000",
  FirstItem: guid(2),
  LogisticScaling: "1.7",
});

test("options score by the rank of their values: in order, reversed, shared or not at all", () => {
  const { items } = convert({ form, calibration }).catalog;
  const scores = items.map(({ content }) =>
    content.options.map(({ id }) => questionType(content).mark(content, [id]).score),
  );
  expect(scores.slice(0, 3)).toEqual([
    [0, 0.5, 1],
    [1, 0.5, 0],
    [0, 0.5, 0.5, 1, null],
  ]);
  expect(items.map(({ irt }) => irt?.b)).toEqual([[-1, 1], [-0.5, 0.5], [0, 2], undefined]);
  expect(items[1]).toMatchObject({ reference: "Q 1.b", content: { prompt: "Last week\n\nI **read** & wrote" } });
});

test("the calibration's properties become the test, from one file or a zip of two", () => {
  const { catalog } = convert({ form, calibration });
  expect(catalog).toMatchObject({ display_name: "Reading habits", scaling: 1.7, tests: [{ test_id: guid(99) }] });
  expect(catalog.tests[0].design).toMatchObject({
    start: { items: ["Q2"] },
    estimate: { prior: { mean: -0.5, sd: 1 }, quadrature: { points: 41, range: [-4, 4] } },
    stop: { min_items: 2, max_items: 3, max_se: 0.4 },
  });
  expect(
    convertFile(zipSync({ "calibration.json": bytesOf(calibration), "form.json": bytesOf(form) }), "bank.zip").catalog,
  ).toEqual(catalog);
  const kindOf = (value) => convert(value).catalog.tests[0].design.form.type;
  expect([kindOf({ form, calibration: calibrationWith({ MinNumItems: "5" }) }), kindOf(form)]).toEqual([
    "fixed",
    "survey",
  ]);
});

test("what cannot be used is named with its place", () => {
  const conversion = convert({ form, calibration });
  expect(conversion.problems).toEqual([{ where: "Items[4]", message: expect.stringMatching(/Q4.*no options/) }]);
  expect(allWarnings(conversion)).toEqual([
    { where: "Items[3]", message: expect.stringMatching(/1 thresholds for 3 categories/) },
  ]);
  expect(() => convert(calibration)).toThrow(/with its form/);
  expect(() => convert({ form, calibration: { ...calibration, Items: [] } })).toThrow(/another form's/);
});
