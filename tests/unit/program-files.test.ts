import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readProgramFile } from "@/lib/formats/programs";
import { readBank } from "@/lib/formats/read-bank";
import { writeParameters } from "@/lib/formats/write-parameters";
import { chances, gap, spreadItems } from "../support/calibration";

const bank = (text, scaling = undefined) => readBank(Buffer.from(text), "The file", scaling);
const itemsIn = (text, scaling = undefined) =>
  bank(text, scaling).items.map(({ id, parameters }) => ({ id, ...parameters }));
const near = (value) => (Array.isArray(value) ? value.map(near) : expect.closeTo(value, 6));

// The files here are made up, in the layouts that the R packages irtQ and irt read.
describe("flexMIRT's files", () => {
  test("give partial-credit steps from trend contrasts, and refuse a nominal item", () => {
    // The intercepts of the categories are 0, 0.5 + 0.3 and 1.
    const row = (alpha) => `1\tq1\t1\t1\t3\t3\t0\t1.0\t${alpha}\t2.0\t0\t0.5\t0.3\n`;
    expect(itemsIn(row("0.0"))).toEqual([{ id: "q1", model: "GPCM", a: 2, b: near([-0.4, -0.1]) }]);
    expect(() => bank(row("0.4"))).toThrow("line 1: it is a nominal item");
  });

  test("give several factors, and each group's own parameters", () => {
    expect(itemsIn("1\tq\t1\t2\t2\t3\t1.0\t-1.0\t0.7\t0.2\n0\tG\t1\t2\t0\t0\t0\t1\t0.3\t1\n")).toEqual([
      { id: "q", model: "MGRM", a: [0.7, 0.2], d: [1, -1] },
    ]);
    const rows = ["1 q 1 1 2 2 1.0 2.0", "1 q 2 1 2 2 3.0 2.0", "0 Boys 1 1 0 0.0 1.0", "0 Girls 2 1 0 0.5 4.0"];
    expect(readProgramFile(rows.join("\n"), "f")).toMatchObject({
      items: [{ b: -0.5 }],
      groups: [
        { name: "Boys", items: undefined },
        { name: "Girls", mean: 0.5, sd: 2, items: [{ b: -1.5 }] },
      ],
      notes: [expect.stringContaining("later groups")],
    });
  });

  test("are on D = 1, and no other", () => {
    expect(() => bank("1\tq\t1\t1\t2\t2\t1.0\t2.0\n", 1.7)).toThrow("are for D = 1, not 1.7");
  });

  test.each([
    ["  1   7  -0.25  0.31\n", { group: "1", id: "7", theta: -0.25, se: 0.31 }],
    ["  2   7  4  1.25  0.4\n", { group: "2", id: "7", theta: 1.25, se: 0.4 }],
    ["  3   2  7  1.25\n", { imputation: 3, group: "2", id: "7", theta: 1.25, se: null }],
  ])("give the score in %j, and are no bank", (text, score) => {
    expect(readProgramFile(text, "f").scores).toEqual([score]);
    expect(() => bank(text)).toThrow("it is a flexMIRT -sco.txt file, which has no item parameters");
  });
});

const scores = [
  "A title",
  "",
  "  1  Ada 001",
  "  1.00 TEST0001   20   15     75.00    0.812345    0.401234  0.000000  0.000123",
  "  2  B",
  "  1.00 TEST0001   20   20    100.00    4.000000  999.000000  0.000000  0.001000",
].join("\r\n");

const statistics = [
  " ITEM STATISTICS FOR SUBTEST TEST0001",
  "",
  "                                                     ITEM*TEST CORRELATION",
  " ITEM   NAME        #TRIED    #RIGHT   PCT      LOGIT    PEARSON  BISERIAL",
  ` ${"-".repeat(73)}`,
  "    1   ITEM0001   1000.0     924.0    92.4    -2.50     0.113    0.209",
  "    2   ITEM0002   1000.0     250.0    25.0     1.10    -0.153   -0.208",
  ` ${"-".repeat(73)}`,
  "    3   not a row",
  " **** ITEM:    2  WILLNOT BE CALIBRATED",
].join("\n");

describe("BILOG-MG's files", () => {
  test("give scores, with 999 as no standard error", () => {
    expect(readProgramFile(scores, "f").scores).toEqual([
      { id: "Ada 001", group: "1", test: "TEST0001", tried: 20, right: 15, theta: 0.812345, se: 0.401234 },
      { id: "B", group: "2", test: "TEST0001", tried: 20, right: 20, theta: 4, se: null },
    ]);
  });

  test("give classical statistics, and the items left out", () => {
    const file = readProgramFile(statistics, "f");
    expect(file.statistics).toHaveLength(2);
    expect(file.statistics[1]).toEqual({
      ...{ id: "ITEM0002", table: "SUBTEST TEST0001", tried: 1000, right: 250, p: 0.25 },
      ...{ logit: 1.1, point_biserial: -0.153, biserial: -0.208 },
    });
    expect(file.notes).toEqual([expect.stringContaining("ITEM: 2")]);
  });

  test("lose an item whose numbers overflowed, with a note; and are refused when cut short", () => {
    const lines = writeParameters({ scaling: 1, items: spreadItems(3) }, "par").text.split("\r\n");
    const overflowed = lines.with(5, `${lines[5].slice(0, 56)}**********${lines[5].slice(66)}`).join("\n");
    expect(bank(overflowed)).toMatchObject({
      items: [{ id: "i1" }, { id: "i3" }],
      notes: [expect.stringContaining('"i2", at line 6')],
    });
    expect(() => bank(lines.slice(0, 6).join("\n"))).toThrow("it has 2 of its 3 items");
  });
});

test.each([
  [
    "irtQ",
    '"","id","cats","model","par.1","par.2","par.3"\n"1","q1",2,"3PLM",1.2,0.5,0.2\n"2","q2",2,"DRM",1,0,NA\n"3","q3",3,"GPCM",2,-1,1\n',
    [{ id: "q1", model: "3PL", a: 1.2, b: 0.5, c: 0.2 }, { model: "2PL" }, { model: "GPCM", a: 2, b: [-1, 1] }],
  ],
  ["catR", "a,b,c,d\n1.2,0.5,0.2,0.9\n", [{ id: "1", model: "4PL", a: 1.2, b: 0.5, c: 0.2, d: 0.9 }]],
  ["catR", '"","alphaj","betaj1","betaj2"\n"Item1",2,-1,NA\n', [{ id: "Item1", model: "GRM", a: 2, b: [-1] }]],
  ["catR", "alphaj,bj,c1,c2\n2,0.5,1,-1\n", [{ model: "GRM", a: 2, b: [-0.5, 1.5] }]],
  ["catR", "alphaj,deltaj1,deltaj2\n2,1,0\n", [{ model: "GPCM", a: 2, b: [1, 0] }]],
  ["catR", "lambdaj,delta1,delta2\n0.5,-1,1\n", [{ model: "PCM", b: [-0.5, 1.5] }]],
])("a table of %s is a bank once D is given: %j", (name, text, items) => {
  expect(() => bank(text)).toThrow(`(${name}) does not say which scaling constant`);
  expect(itemsIn(text, 1.702)).toMatchObject(items);
});

test.each([
  ['"","a1","d","g","u"\n"q",2,1,0.2,1\n', { id: "q", model: "3PL", a: 2, b: -0.5, c: 0.2 }],
  ['"","a","b","g","u"\n"q",2,1,0,1\n', { model: "2PL", a: 2, b: 1 }],
  ['"","a1","d1","d2"\n"q",2,1,-3\n', { model: "GRM", a: 2, b: [-0.5, 1.5] }],
  ['"","a1","ak0","ak1","ak2","d0","d1","d2"\n"q",2,0,1,2,0,1,-3\n', { model: "GPCM", a: 2, b: [-0.5, 2] }],
  ['"","a1","a2","d","g","u"\n"q",2,0.5,1,0,1\n', { model: "M2PL", a: [2, 0.5], d: 1 }],
  ['"","model","a","b1","b2"\n"q","GPCM",2,1,-1\n', { id: "q", model: "GPCM", b: [1, -1] }],
])("mirt's table %j is a bank on D = 1", (text, item) => {
  expect([bank(text).scaling, ...itemsIn(text)]).toMatchObject([1, item]);
});

describe("written parameters", () => {
  const mixed = (model, categories) => [
    ...spreadItems(35, "3PL").slice(0, 31),
    ...spreadItems(35, model, categories).slice(31),
  ];
  const banks = { "2PL": spreadItems(3), "3PL": spreadItems(3, "3PL"), GRM: mixed("GRM", 5), GPCM: mixed("GPCM", 6) };
  const curves = (items, scaling) =>
    items.flatMap((item) => [-1, 0.3, 2].flatMap((theta) => chances({ ...item, a: scaling * item.a }, theta)));

  test.each(["csv", "json", "prm", "par"].flatMap((format) => Object.keys(banks).map((model) => [format, model])))(
    "as %s give the same %s curves when read again, D included",
    (format, model) => {
      const items = banks[model].map((item) => ({ ...item, ...("c" in item && { se: { a: 0.1, b: null } }) }));
      const { text } = writeParameters({ scaling: 1.702, items }, format);
      expect(itemsIn(text).map(({ id }) => id)).toEqual(items.map(({ id }) => id));
      expect(gap(curves(itemsIn(text), bank(text).scaling), curves(items, 1.702))).toBeLessThan(1e-5);
    },
  );

  test("are refused where a format has no place for them, and numbered where their names do not fit", () => {
    for (const format of ["prm", "par"])
      expect(() => writeParameters({ scaling: 1, items: spreadItems(2, "4PL") }, format)).toThrow(
        '"i1" has an upper asymptote',
      );
    const { text, notes } = writeParameters(
      { scaling: 1, items: spreadItems(2).map((item) => ({ ...item, id: `fractions-${item.id}` })) },
      "par",
    );
    expect([itemsIn(text).map(({ id }) => id), notes]).toEqual([
      ["0001", "0002"],
      [expect.stringContaining("numbered")],
    ]);
  });

  test("end in a bank or a clear error, however a program's file is damaged", () => {
    const written = [
      ["prm", "GPCM"],
      ["prm", "GRM"],
      ["par", "3PL"],
      ["par", "GRM"],
    ].map(([format, model]) => writeParameters({ scaling: 1, items: banks[model].slice(-5) }, format).text);
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(30),
      fc.constantFrom("", " ", "\n", "\t", "9999999", "-", "*", "0", "e999", "x"),
    );
    fc.assert(
      fc.property(fc.constantFrom(...written, scores, statistics), fc.array(edit, { maxLength: 3 }), (whole, edits) => {
        const text = edits.reduce(
          (own, [at, cut, added]) => own.slice(0, at % own.length) + added + own.slice((at % own.length) + cut),
          whole,
        );
        let items = [];
        try {
          items = itemsIn(text, 1);
        } catch (error) {
          expect(error.name).toBe("OgiveError");
        }
        expect(items.flatMap(({ a, b }) => [a, b ?? []].flat()).every(Number.isFinite)).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });
});
