import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { forEachAnswer, personCount } from "@/lib/engine/calibration/response-data";
import { readResponseData } from "@/lib/formats/read-response-data";
import { Collector } from "@/lib/formats/responses/collector";
import { columnsOf } from "@/lib/formats/responses/columns";
import { readAnswers } from "@/lib/formats/responses/read-answers";
import { scanPlain } from "@/lib/formats/responses/scan-plain";

const read = (text, options = undefined) => readResponseData(Buffer.from(text), "The table", options);

function rowsOf(data) {
  const rows = Array.from({ length: personCount(data) }, () => data.itemIds.map(() => null));
  forEachAnswer({ ...data, weights: undefined }, (person, item, category) => (rows[person][item] = category));
  return rows;
}

describe("a table of responses", () => {
  test.each([
    ["plain", "id,q1,q2\nann,1,\nbo,0,1\n"],
    ["from R", '"","q1","q2"\n"ann",1,NA\n"bo",0,1\n'],
    ["from a spreadsheet", "\uFEFFSpring test;;\r\n;;\r\nStudent ID;q1;q2\r\nann;1,0; \r\n;;\r\nbo;FALSE;1\r\n;;\r\n"],
    ["of one answer a row", "id,item,response\nann,q1,1\nbo,q2,1\nbo,q1,0\nann,q1,0\nann,q2,\n"],
  ])("is read when %s", (_, text) => {
    const { data, notes } = read(text);
    expect([data.itemIds, data.personIds, rowsOf(data), notes]).toEqual([
      ["q1", "q2"],
      ["ann", "bo"],
      [
        [1, null],
        [0, 1],
      ],
      [],
    ]);
  });

  test("has groups, weights and codes for no answer, and loses columns that are no items", () => {
    const text = "name,Form,n,theta,group,age,q1\nAnn,10,2.5,0.3,1,31,9\nBo,9,0,,2,45,1\nCy,9,1,,2,45,0\n";
    const { data, ignored } = read(text, { group: "form", weight: "n", missing: ["9"], ignore: ["age"] });
    expect([data.itemIds, rowsOf(data), ignored]).toEqual([["q1"], [[null], [1], [0]], ["group", "name"]]);
    expect([data.groups.names, [...data.groups.ofPerson], [...data.weights]]).toEqual([
      ["9", "10"],
      [1, 0, 0],
      [2.5, 0, 1],
    ]);
  });

  test.each([
    [
      "ratings from 1",
      "a,b\n1,5\n3,2\n",
      {},
      [
        [0, 4],
        [2, 1],
      ],
      ["a", "b"],
    ],
    [
      "ratings from 1 beside right and wrong",
      "a,b,c\n0,1,1\n1,1,4\n",
      {},
      [
        [0, 1, 0],
        [1, 1, 3],
      ],
      ["c"],
    ],
    [
      "ratings of which one has a 0",
      "a,b\n1,0\n3,2\n",
      {},
      [
        [1, 0],
        [3, 2],
      ],
      [],
    ],
    ["answers that are all right", "a,b\n1,1\n", {}, [[1, 1]], []],
    ["ratings that fit their known categories", "a\n1\n2\n", { categoriesOf: () => 3 }, [[1], [2]], []],
    ["ratings that overflow them", "a\n1\n3\n", { categoriesOf: () => 3 }, [[0], [2]], ["a"]],
    ["ratings said to be from 0", "a\n1\n3\n", { firstCategory: 0 }, [[1], [3]], []],
    [
      "a reversed item",
      "a,b\n1,1\n2,4\n",
      { reverse: ["B"] },
      [
        [0, 3],
        [1, 0],
      ],
      ["a", "b"],
    ],
  ])("is coded rightly with %s", (_, text, options, rows, fromOne) => {
    const { data, codedFromOne, notes } = read(text, options);
    expect([rowsOf(data), codedFromOne, notes.length]).toEqual([rows, fromOne, Math.sign(fromOne.length)]);
  });

  test.each([
    ["q1,q2\n1,0\n0,yes\n", {}, 'line 3, q2: "yes" is not a category'],
    ["q1,q2\n1,0\n0,0.5\n", {}, 'line 3, q2: "0.5" is not a category'],
    ["q1,q2\n1,0\n", { firstCategory: 1 }, 'line 2, q2: "0" is not a category from 1'],
    ["1,0,1\n0,0,1\n", {}, "the first row must name the items"],
    ["q1,q2\nA,B\n", {}, "need their key"],
    ["q1,w\n1,-1\n", { weight: "w" }, 'line 2, w: "-1" is not a weight'],
    ["q1,g\n1,\n", { group: "g" }, "line 2, g: it is empty"],
    ["q1,q2\n1,0\n", { group: "sex" }, 'it has no column "sex"'],
    ["id,q1\na,1\nb,1\nTotal,2\n", {}, "line 4: it is a summary"],
    ["q1,q2\n", {}, "no rows below the header"],
  ])("%j is refused by its place", (text, options, message) => {
    expect(() => read(text, options)).toThrow(message);
  });

  test("has one group for a label however it is cased, and a note on a stray label", () => {
    const { data, notes } = read(`g,q\n${"Süd,1\nSU\u0308D,0\n".repeat(5)}Sud,1\n`, { group: "g" });
    expect(data.groups.names).toEqual(["Sud", "Süd"]);
    expect(notes).toEqual([expect.stringMatching(/misspelt: Sud$/)]);
  });

  test("of chosen options is scored by its key", () => {
    const { data, options } = read("q1,q2\nb,A\nA,\nB,C\n", { key: ["B", "d"] });
    expect(rowsOf(data)).toEqual([
      [1, 0],
      [0, null],
      [1, 0],
    ]);
    expect(options[1].map(({ id, isKey }) => id + Number(isKey))).toEqual(["A0", "C0", "D1"]);
  });
});

describe("the quick reader of large tables", () => {
  test("takes what R and spreadsheets write", () => {
    const header = ["id", "q1", "q2"];
    const body = Buffer.from('"Zoë",NA,12\r\n\r\nb,,1.0\r\n');
    const found = scanPlain({ body, header, firstLine: 2, delimiter: 44 }, columnsOf(header, "t", {}));
    expect(found).toBeInstanceOf(Collector);
    expect([found.texts[0], [...found.categories.subarray(0, found.answers)]]).toEqual([
      ["Zoë", "b"],
      [12, 1],
    ]);
  });

  test("gives what the general one does, which UTF-16 calls on, result or error", () => {
    const odd = [
      "",
      "",
      "NA",
      "12",
      "1.0",
      "TRUE",
      "x",
      "é",
      '"1"',
      '""',
      " 1",
      "1 ",
      '"a,b"',
      '"',
      "q1",
      "id",
      ",",
      ";",
      "\n",
      "\r",
      "\r\n",
      "\n\n",
      "\t",
      "-",
    ];
    const outcome = (bytes) => {
      try {
        const { data, lines, ...rest } = readAnswers(bytes, "t");
        return { ...rest, rows: rowsOf(data), ids: data.personIds, lines: [...lines.subarray(0, personCount(data))] };
      } catch (error) {
        expect(error.name).toBe("OgiveError");
        return error.message;
      }
    };
    const edits = fc.array(fc.tuple(fc.integer({ min: 38, max: 45 }), fc.nat(2), fc.constantFrom(...odd)), {
      maxLength: 4,
    });
    const shape = fc.tuple(
      fc.constantFrom("id", "q0", ""),
      fc.constantFrom(",", ";", "\t"),
      fc.constantFrom("\n", "\r\n"),
      fc.constantFrom("", "\n", "\n,,\n"),
    );
    fc.assert(
      fc.property(shape, edits, ([first, delimiter, newline, end], changes) => {
        const rows = [[first, "q1", "q2"], ...Array.from({ length: 45 }, (_, at) => [at % 7, at % 2, at % 3])];
        for (const [row, column, cell] of changes) rows[row][column] = cell;
        const text = rows.map((row) => row.join(delimiter)).join(newline) + end;
        expect(outcome(Buffer.from(text))).toEqual(outcome(Buffer.from(`\uFEFF${text}`, "utf16le")));
      }),
      { numRuns: 300 },
    );
  });
});
