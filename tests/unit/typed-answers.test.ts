import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { contentSchema, questionType } from "@/lib/catalog/questions";
import { readNumber } from "@/lib/catalog/questions/typed-number";
import { describeInvalid } from "@/lib/catalog/questions/words";
import { marking, verdict } from "../support/marking";

const number = (fields, typed) => verdict({ type: "numeric", ...fields }, typed);
const text = (key, typed, fields = {}) => verdict({ type: "short_text", key: [key], ...fields }, typed);

test.each([
  ["Maße", "Masse", 0],
  ["Maße", "MASSE", 1],
  ["Ελλάδα", "ΕΛΛΑΔΑ", 1],
  ["Ελλάδα", "Ελλαδα", 0],
  ["café", "cafe", 0],
  ["ice cream", "icecream", 0],
  ["ice cream", "ice \u00a0cream", 1],
  ["東京 都", "東京都", 1],
  ["5 km", "5km", 1],
  ["„Ja“", '"ja"', 1],
  ["२०", "20", 1],
  ["25%", "25", 1],
  ["25%", "25 €", 0],
  ["25", "25%", 0],
  ["007", "7", 0],
])("the text %s, answered %s, gives %s", (key, typed, expected) => expect(text(key, typed)).toBe(expected));

test("in Turkish, i and ı are different letters", () => {
  expect(["IRMAK", "irmak", "İRMAK"].map((typed) => text("ırmak", typed, { language: "tr" }))).toEqual([1, 0, 0]);
});

describe.each(["numeric", "short_text"])("German keys of %s", (type) => {
  const mark = (key, typed) =>
    type === "numeric" ? number({ key, language: "de" }, typed) : text(key, typed, { language: "de" });
  test.each([
    ["1.250,50", "1250,5", 1],
    ["2,50 €", "2,50", 1],
    ["2,50 €", "2,5€", 1],
    ["25%", "25", 1],
    ["12.000", "12000", 1],
    ["12.000", "12", 0],
    ["12", "12.000", "doubtful_number"],
    ["1,125", "1.125", "doubtful_number"],
    ["1,125", "1,1250", 1],
    ["0,5", "0.5", 1],
  ])("%s, answered %s, gives %s", (key, typed, expected) => expect(mark(key, typed)).toBe(expected));
});

test("a number as Intl writes it in any language is read back in that language", () => {
  const languages = fc.constantFrom("en", "de", "fr", "es", "pt-BR", "de-CH", "hi", "ar-EG", "fa", "ru", "bn", "sv");
  fc.assert(
    fc.property(
      languages,
      fc.integer({ min: -2e9, max: 2e9 }),
      fc.constantFrom(1, 10, 1000),
      (language, whole, per) => {
        const value = whole / per;
        expect(readNumber(value.toLocaleString(language), language).value).toBe(value);
      },
    ),
    { numRuns: 300 },
  );
});

describe("units", () => {
  const convert = (key, unit, typed) => number({ key, unit, convert_units: true }, typed);
  test.each([
    [1.5, "km", ["1500 m", "1.5", "1.5km", "150000 cm", "1.5 Km", "1500 metres", "1.5e6 mm", "1,5 × 10³ m"]],
    [20, "m/s", ["72 km/h", "20 m s^-1", "20 m·s⁻¹", "72 kilometres per hour"]],
    [9.8, "m/s²", ["980 cm/s^2", "9.8 N/kg", "9.8 m/s2"]],
    [2, "L", ["2000 mL", "2000 cm³", "2 dm^3", "0.002 m3"]],
    [100, "°C", ["212 °F", "373.15 K", "100℃", "100 degrees Celsius"]],
    [0.1, "°C", ["273.25 K"]],
    [4184, "J/(kg K)", ["4.184 J/g/K", "4.184 kJ/(kg·°C)"]],
    [1, "kWh", ["3.6 MJ"]],
    [1, "ft", ["12 in", "30.48 cm"]],
    [5, "µm", ["5 um", "5000 nm"]],
    [90, "min", ["1.5 h", "1 1/2 hours"]],
    [3, "N m", ["3 Nm", "3 J"]],
  ])("%d %s is each of %j", (key, unit, answers) => {
    expect(answers.map((typed) => convert(key, unit, typed))).toEqual(answers.map(() => 1));
  });

  test("the right number with another unit is wrong", () => {
    expect([convert(1.5, "km", "1.5 m"), convert(5, "mW", "5 MW"), convert(1.5, "km", "1500")]).toEqual([0, 0, 0]);
  });

  test("a wrong dimension is named", () => {
    const marked = marking({ type: "numeric", key: 1.5, unit: "km", convert_units: true }, "1.5 kg");
    expect(describeInvalid(marked)).toBe("kg measures a mass, but the answer is a length, such as so many km.");
  });

  test("other units are turned back unless the author takes them", () => {
    expect(number({ key: 1.5, unit: "km" }, "1500 m")).toBe("other_unit");
    expect(number({ key: 5, unit: "mW" }, "5 MW")).toBe("other_unit");
    expect(number({ key: 5, unit: "€" }, "$5")).toBe("other_unit");
    expect(convert(1.5, "km", "1.5 furlongs")).toBe("unknown_unit");
  });
});

test.each([
  [
    { key: 200, relative_tolerance: 0.01 },
    { 198: 1, 202: 1, 202.1: 0 },
  ],
  [
    { key: -200, relative_tolerance: 0.01 },
    { "-198": 1, 200: 0 },
  ],
  [
    { key: 3.14159, significant_figures: 3 },
    { 3.14: 1, 3.15: 0, 3.1: "wrong_figures", 3.1416: "wrong_figures" },
  ],
  [
    { key: 2.5, significant_figures: 3 },
    { "2.50": 1, 2.5: "wrong_figures", "5/2": "wrong_figures" },
  ],
  [
    { key: 1.005, significant_figures: 3 },
    { 1.01: 1, "1.00": 0 },
  ],
  [
    { key: 1234, significant_figures: 2 },
    { 1200: 1, "1.2e3": 1, 1230: "wrong_figures" },
  ],
  [{ key: 0.00123, significant_figures: 2 }, { "0.0012": 1 }],
  [
    { key: 3e8, format: "scientific" },
    { "3×10^8": 1, "3 * 10⁸": 1, "30e7": "not_scientific", 300000000: "not_scientific" },
  ],
  [{ key: 0.25 }, { "25%": "doubtful_percent", "26%": 0 }],
])("%j marks %j", (fields, expected) => {
  expect(Object.fromEntries(Object.keys(expected).map((typed) => [typed, number(fields, typed)]))).toEqual(expected);
});

test("the number that is shown as right is marked right, in any language and format", () => {
  const fields = fc.record(
    {
      key: fc
        .tuple(fc.integer({ min: -99_999, max: 99_999 }), fc.constantFrom(1, 8, 1000, 3, 1e-4, 1e9))
        .map(([a, b]) => a / b),
      language: fc.constantFrom("en", "de", "fr"),
      significant_figures: fc.integer({ min: 1, max: 6 }),
      relative_tolerance: fc.constant(0.01),
      format: fc.constantFrom("scientific", "decimal"),
    },
    { requiredKeys: ["key"] },
  );
  fc.assert(
    fc.property(fields, (own) => {
      const content = contentSchema.parse({ type: "numeric", prompt: "?", ...own });
      expect(verdict(content, questionType(content).solution(content))).toBe(1);
    }),
    { numRuns: 400 },
  );
});
