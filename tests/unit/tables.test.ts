import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { forEachAnswer, personCount, personId } from "@/lib/engine/calibration/response-data";
import { scaleOf } from "@/lib/engine/diagnostics/scale";
import { readBank } from "@/lib/formats/read-bank";
import { readResponseData } from "@/lib/formats/read-response-data";
import { writeTable } from "@/lib/formats/write-table";
import { example } from "../support/catalogs";

const bank = (input, scaling = undefined) => readBank(Buffer.from(input), "The bank", scaling);
const clean = "id,model,a,b,c,d,b1,b2,topic\nq1,3PL,1.5,-0.25,0.2,1,,,x;y\nq2,GRM,0.8,,,,-1,0.5,\n";
const expected = [
  { id: "q1", parameters: { model: "3PL", a: 1.5, b: -0.25, c: 0.2, d: 1 }, attributes: { topic: ["x", "y"] } },
  { id: "q2", parameters: { model: "GRM", a: 0.8, b: [-1, 0.5] }, attributes: {} },
];

describe("a bank", () => {
  test.each([
    ["clean", clean],
    [
      "from a European spreadsheet",
      '\uFEFFMy bank;;;;;;;;\r\n;;;;;;;;\r\n ID ;Model;A;B;C;D;B1;B2;topic\r\nq1;3pl;1,5;-0,25;0,2;1;NA;NA;"x;y"\r\n;;;;;;;;\r\nq2;GRM;0,8;;;;-1;0,5;\r\n',
    ],
    ["with tabs in UTF-16", Buffer.from(`\uFEFF${clean.replaceAll(",", "\t")}`, "utf16le")],
  ])("reads a table that is %s, with its parameters as numbers", (_, input) => {
    expect(bank(input).items).toEqual(expected);
  });

  test("reads a JSON list, a catalog, and a table whose columns imply the model", () => {
    expect(
      bank(JSON.stringify(expected.map(({ parameters, ...rest }) => ({ ...rest, ...parameters }))), 1.702),
    ).toEqual({ scaling: 1.702, items: expected });
    expect(bank(JSON.stringify(example("study-habits"))).items[0]).toMatchObject({
      id: "planning-1",
      parameters: { model: "GRM" },
      attributes: { topic: ["planning"] },
    });
    expect(
      ["id,b\nq,0", "id,a,b\nq,1,0", "id,a,b,c\nq,1,0,0.2", "id,a1,a2,d\nq,1,0,0"].map(
        (text) => bank(text).items[0].parameters.model,
      ),
    ).toEqual(["1PL", "2PL", "3PL", "M2PL"]);
  });

  test.each([
    ["id,a,b\nq1,1,hard", 'line 2, b: "hard" is not a number'],
    ["id,a,b\nq1,1,0\n\nq1,1,1", 'line 4, id: "q1" is already at line 2'],
    ["id,model,a,b1,b2\nq1,GRM,1,2,1", "line 2, b: must increase"],
    ["id,model,a,b1,b2\nq1,GRM,1,,1", "line 2, b[0]: is required"],
    ["id,a,b\nq1,1,5,0,25", "line 2: it has 5 cells, and the header has 3"],
    ['id,a,b\nq1,"1,0', "a quotation mark is not closed"],
    ["x,y\n1,2", "no header was found"],
    ["id,a,b\n", "it has no items"],
    ['[{"id": "q", "model": "2PL", "a": "1.2", "b": 0}]', "item 1, a: must be a number"],
  ])("refuses %j by its place", (input, message) => {
    expect(() => bank(input)).toThrow(message);
  });
});

describe("responses", () => {
  const read = (text, known = bank(clean)) =>
    readResponseData(Buffer.from(text), "The responses", {
      items: known.items.map(({ id }) => id),
      bank: { scale: scaleOf(known) },
    });
  function scores(text) {
    const { data } = read(text);
    const rows = Array.from({ length: personCount(data) }, (_, person) => ({ id: personId(data, person), given: {} }));
    forEachAnswer(data, (person, item, category) => (rows[person].given[data.itemIds[item]] = category));
    return rows.map(({ id, given }) => [id, given]);
  }

  test("are refused when a row with answers has no id", () => {
    expect(() => read("id,q1\na,1\n,0\n")).toThrow("line 3, id");
  });

  test("are read by item id, with gaps, and keep their order", () => {
    expect(scores("Q2;id;q1\n2;a;\nNA;b;0\n")).toEqual([
      ["a", { q2: 2 }],
      ["b", { q1: 0 }],
    ]);
    expect(scores("q1,q2\n1,1\n,\n0,0\n")).toEqual([
      ["1", { q1: 1, q2: 1 }],
      ["2", {}],
      ["3", { q1: 0, q2: 0 }],
    ]);
    expect(read("id,group,q1\na,x,1").ignored).toEqual(["group"]);
  });

  test("can have numbers for item ids", () => {
    const numbered = bank("id,b\n0,0\n1,0\n2,0");
    expect(personCount(read("0,1,2,age\n1,1,0,1\n0,0,1,2", numbered).data)).toBe(2);
  });

  test("of a few people that seem coded from 1 are refused, not shifted", () => {
    expect(() => read("q1,q2\n1,3")).toThrow(
      'line 2, q2: "3" is not a category from 0 to 2; if answers are coded from 1, subtract 1',
    );
  });

  test("end in a result or a clear error, as a bank does, for any scrap of a table", () => {
    const scraps = fc.array(
      fc.constantFrom(
        "id",
        "q1",
        "q2",
        "a",
        "b",
        "b1",
        "b9",
        "model",
        "GRM",
        ",",
        ",",
        ";",
        "\n",
        "\n",
        "\r",
        '"',
        "1",
        "0.5",
        " ",
        "\t",
        "__proto__",
      ),
      { maxLength: 25, size: "max" },
    );
    fc.assert(
      fc.property(scraps, fc.constantFrom(read, bank), (parts, reader) => {
        try {
          reader(parts.join(""));
        } catch (error) {
          expect(error.name).toBe("OgiveError");
        }
      }),
      { numRuns: 4000 },
    );
  });
});

test("text in an export never becomes a formula, and numbers stay numbers", () => {
  expect(writeTable(["=a"], [["=1+1"], [" @x"], ["a;=b"], [-0.5]], { forSpreadsheet: true })).toBe(
    "\uFEFF'=a\n'=1+1\n' @x\n\"a;=b\"\n-0.5\n",
  );
});
