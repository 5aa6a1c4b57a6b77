import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { validateCatalog } from "@/lib/catalog/validate";
import { giftOf } from "@/lib/formats/export/gift";
import { asCsv, spreadsheetOf } from "@/lib/formats/export/spreadsheet";
import { template } from "@/lib/formats/export/template";
import { convertFile } from "@/lib/formats/import/convert";
import { awkwardText } from "../support/any-content";
import { converted } from "../support/imports";
import { questionCatalog } from "../support/questions";
import { sharedPath } from "../support/shared";

function shared(...paths) {
  return paths
    .map((path) => sharedPath(`question-files/${path}`))
    .filter(existsSync)
    .flatMap((path) =>
      path.endsWith(".zip")
        ? Object.values(unzipSync(readFileSync(path), { filter: ({ name }) => /\/.*\.xml$/.test(name) })).map((file) =>
            strFromU8(file),
          )
        : readFileSync(path, "utf8"),
    );
}

const every = questionCatalog("every");
const samples = {
  tables: [
    strFromU8(asCsv(template)),
    strFromU8(asCsv(spreadsheetOf(every))),
    "id;text;scale;reversed;a;b1;b2\nx;Calm;N;1;1,2;-1;1",
  ],
  GIFT: [giftOf(every), ...shared("gift/options.gift", "gift/numerical.gift")],
  Aiken: ["Sky?\nA. red\nB. blue\nANSWER: B\n\nSea?\nA) wet\nB) dry\nANSWER: A"],
  XML: [
    '<quiz><question type="cloze"><questiontext><text>{1:SA:=a~%50%b} {2:NM:=1:2}</text></questiontext></question></quiz>',
    ...shared(
      "moodle-xml/cloze.xml",
      "moodle-xml/mixed-bank.xml",
      "qti-1.2/canvas-all-types.xml",
      "qti-1.2/canvas-feedback.xml",
      "qti-3/mixed-test.zip",
    ),
  ],
};

const words = fc.oneof(
  awkwardText,
  fc.constantFrom("", "", "-1", "1e999", "NaN", "__proto__", "constructor", "\0", "\ue000", "9".repeat(30)),
);
const edit = fc.record({ at: fc.nat(100_000), from: fc.nat(100_000), kind: fc.nat(2), words });

/** XML is changed between its marks and by whole elements, or hardly any change would get past the XML parser. */
function changed(text, edits) {
  const isXml = text.trimStart().startsWith("<");
  const parts = text.split(isXml ? /((?<=>)[^<]+|(?<==")[^"]*(?=")|<[\w-]+[^<>]*\/>)/ : /(\w+|[^\w])/);
  const place = (number) => 1 + 2 * (number % (parts.length >> 1));
  for (const { at, from, kind, words } of edits) {
    const put = isXml ? words.replace(/[<&"]/g, (mark) => `&#${mark.charCodeAt(0)};`) : words;
    parts[place(at)] = [put, parts[place(at)] + put, parts[place(from)]][kind];
  }
  return parts.join("");
}

test.each(Object.entries(samples))(
  "changed %s end in a valid catalog, reported questions or a clear error",
  (_, texts) => {
    let read = 0;
    fc.assert(
      fc.property(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 12 }), (text, edits) => {
        let result;
        try {
          result = converted(changed(text, edits));
        } catch (error) {
          if (error.name !== "OgiveError") throw error;
          return;
        }
        read++;
        if (result.catalog) expect(validateCatalog(result.catalog).problems).toBeUndefined();
        for (const { where } of result.problems) expect(where).toMatch(/(line|row) \d+$/);
      }),
      { numRuns: 100 },
    );
    expect(read).toBeGreaterThan(30);
  },
);

test("a file with too many questions is refused before any is read", () => {
  const onQuestion = vi.fn();
  expect(() => convertFile(Buffer.from("So?{T}\n\n".repeat(100_001)), "many.gift", {}, onQuestion)).toThrow(
    "more than 100,000 questions",
  );
  expect(onQuestion).not.toHaveBeenCalled();
});

test.each([
  ["", "it is empty"],
  ["Dear colleague,\nhere is a letter.\n\nYours", "no questions were found; Ogive reads"],
  ['{"catalog_id": "x"}', "items: is required"],
  ["<quiz>\n<question></quiz>", "line 2: not valid XML"],
])("a file that cannot be read at all says why: %j", (text, message) => {
  expect(() => converted(text)).toThrow(message);
});
