import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { decodeFile, decodeText } from "@/lib/formats/decode-text";
import { characterEntities } from "@/lib/formats/import/html-entities";
import { dateCellReader } from "@/lib/formats/read-date";
import { readNumberCell, readTable } from "@/lib/formats/read-table";
import { openZip } from "@/lib/formats/unpack";
import { parseXml, textOf } from "@/lib/formats/xml";
import { inCodePage } from "../support/code-pages";

const table = (input) => readTable(Buffer.from(input), "The file", (name) => /^(id|text)$/i.test(name), "id and text");
const cells = (input) => table(input).rows.map((row) => row.cells);

describe("text", () => {
  test.each([
    ["windows-1252", "Größe"],
    ["windows-1252", "“It’s 5 € – or 3 m²…”"],
    ["windows-1252", "Où est l’œuf de Noël ? Ça coûte très cher, à côté."],
    ["windows-1252", "¿Cuántos años tenía el niño?"],
    ["windows-1252", "Ação, coração, Müller, garçon, señor, Åse"],
    ["windows-1250", "Która z tych rzek płynie przez Łódź? Żadna, wyjaśnij."],
    ["windows-1250", "Příliš žluťoučký kůň"],
    ["windows-1254", "Türkiye’nin başkenti aşağıdakilerden hangisidir?"],
    ["windows-1251", "Какая река самая длинная в Европе?"],
    ["windows-1251", "Москва"],
    ["windows-1253", "Ποια είναι η πρωτεύουσα της Ελλάδας και πού βρίσκεται;"],
    ["macintosh", "Größe für Käse, schön"],
  ])("in %s is read without being named: %s", (encoding, words) => {
    const text = `id;text\r\n1;${words}\r\n`;
    expect(decodeFile(inCodePage(text, encoding), "The file")).toEqual({ text, guessed: encoding });
  });

  test("is read in the code page that the caller or an XML declaration names", () => {
    expect(decodeFile(Uint8Array.of(0xe8), "The file", "windows-1250").text).toBe("č");
    const xml = '<?xml version="1.0" encoding="ISO-8859-2"?><a>č</a>';
    expect(decodeFile(inCodePage(xml, "iso-8859-2"), "The file")).toEqual({ text: xml });
  });

  test.each([
    [Buffer.concat([Buffer.from("é\nü\n"), Buffer.of(0xe9)]), "line 3: this is not UTF-8"],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), "save it as .xlsx or CSV"],
    [Buffer.from("89504e470d0a1a0a0000000d", "hex"), "not a text file"],
    [gzipSync("id,text\n".repeat(100)).subarray(0, 25), "cut short"],
  ])("that cannot be read says why %#", (bytes, message) => {
    expect(() => decodeText(bytes, "The file")).toThrow(message);
  });
});

describe("a table", () => {
  const clean = 'id,text\n1,"a, ""b""\nc"\n2,d\n';
  const expected = [
    ["1", 'a, "b"\nc'],
    ["2", "d"],
  ];

  test.each([
    ["gzipped", gzipSync(clean)],
    ["zipped", zipSync({ "table.csv": strToU8(clean), "__MACOSX/._table.csv": strToU8("x") })],
    ["under a separator hint and a title", `sep=,\r\n"Title, long"\r\n\r\n${clean.replaceAll("\n", "\r\n")}\x1a`],
    ["joined from two files", clean.replace("2,d", "id,text\n2,d")],
    ["padded with spaces", clean.replace('1,"a', '1 , "a').replace('c"', 'c" ')],
  ])("is the same when %s", (_, input) => {
    expect(cells(input)).toEqual(expected);
  });

  test("knows each row by its line in an editor and its number in a spreadsheet", () => {
    expect(table(`\n${clean}`).rows).toMatchObject([
      { line: 3, row: 3 },
      { line: 5, row: 4 },
    ]);
  });

  test("is found in a workbook, past a cover sheet and a title, with each cell as it is shown", async () => {
    const data = [
      ["Title"],
      [],
      ["ID", "Text", "When"],
      [0.1 + 0.2, " é & <b> ", { value: new Date("2024-02-29T09:30:00Z"), format: "dd/mm/yyyy hh:mm" }],
      [{ value: 0.07, format: "0%" }, true],
    ];
    const workbook = await writeXlsxFile([{ data: [["Notes"]] }, { data }]).toBuffer();
    expect(table(workbook).rows).toMatchObject([
      { row: 4, cells: ["0.3", "é & <b>", "2024-02-29 09:30:00"] },
      { row: 5, cells: ["7%", "TRUE", ""] },
    ]);
  });

  test("past a limit is refused", () => {
    expect(() => table(`id,text${"\n".repeat(5_000_010)}`)).toThrow("more than 5,000,000 rows");
    expect(() => table(`id,text${",".repeat(20_000)}`)).toThrow("more than 16,384 columns");
  });

  test("has numbers with decimal commas, minus signs and percentages", () => {
    expect(["−1,5", "1e-3", "50 %", "1,2,3", ""].map(readNumberCell)).toEqual([-1.5, 0.001, 0.5, NaN, NaN]);
  });
});

describe("an archive", () => {
  const declaring = (size) => {
    const zip = Buffer.from(zipSync({ "a.txt": new Uint8Array(100_000) }));
    zip.writeUInt32LE(size, zip.indexOf("PK\x01\x02") + 24);
    return zip;
  };

  test("that would unpack to too much is refused unread, and one that understates its size is damaged", () => {
    expect(() => openZip(declaring(2 ** 30), "The file")).toThrow("unpacks to more than 500 MB");
    expect(openZip(declaring(10), "The file").get("a.txt")).toThrow("damaged");
  });

  test("ends in a table or a clear error whichever bytes of it are changed", async () => {
    const workbook = await writeXlsxFile([
      ["id", "text"],
      [1, "a"],
    ]).toBuffer();
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(workbook.length - 1), fc.nat(255)), { maxLength: 4 }), (changes) => {
        const changed = Buffer.from(workbook);
        for (const [at, byte] of changes) changed[at] = byte;
        try {
          table(changed);
        } catch (error) {
          expect(error.name).toBe("OgiveError");
        }
      }),
      { numRuns: 300 },
    );
  });
});

describe("XML", () => {
  const read = (text) => parseXml(text, "The file", "", characterEntities);

  test("may have HTML's named characters, and space before its declaration", () => {
    expect(textOf(read('\n<?xml version="1.0"?><a>&eacute;&lt;&#65;<![CDATA[&amp;]]></a>'))).toBe("é<A&amp;");
  });

  test.each([
    ['<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]>\n<a>&x;</a>', "line 2: entities are not resolved"],
    ['<!DOCTYPE a [<!ENTITY x "y">]><a>&x;</a>', "entities are not resolved"],
    ["<a>".repeat(101), "nested more than 100 levels"],
    ["\n<a>\n<b></a>", "line 3: not valid XML"],
  ])("is refused by line %#", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe("a date", () => {
  const read = (...column) => dateCellReader(column)(column[0]);

  test.each([
    "2024-01-31T21:30:00Z",
    "2024-01-31 21:30",
    "2024-01-31 22:30:00.000+01",
    "2024/1/31 16:30:00 -0500",
    "20240131T213000Z",
    "31.01.2024 21:30",
    "31/01/2024, 21:30:00",
    "1/31/24 9:30 PM",
    "31-Jan-2024 21:30",
    "Wed, 31 Jan 2024 21:30:00 GMT",
    "January 31st, 2024 at 9:30 pm",
  ])("is read from %s", (cell) => {
    expect(read(cell)).toBe(Date.UTC(2024, 0, 31, 21, 30));
  });

  test("takes the order of day and month from its column, and is refused where that cannot tell", () => {
    expect(read("01/02/2024", "13/02/2024")).toBe(Date.UTC(2024, 1, 1));
    expect(read("01/02/2024", "01/13/2024")).toBe(Date.UTC(2024, 0, 2));
    expect(read("01/02/2024", "03/04/2024").fault).toContain("could have the day or the month first");
    expect(read("30.02.2024").fault).toContain("is not a date");
  });
});
