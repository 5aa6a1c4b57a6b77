import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJson } from "@/lib/formats/json";
import { jsonPieces, parseJsonInStages } from "@/lib/formats/large-json";
import { atOnce } from "@/lib/engine/stages";

const awkward = fc.string({ unit: fc.constantFrom(...'"\\,[]{}: a0') });
const entry = fc.oneof(awkward, fc.jsonValue({ maxDepth: 2 }));
const documents = fc.dictionary(fc.oneof(awkward, fc.constant("__proto__")), fc.oneof(entry, fc.array(entry)));
const sizes = fc.integer({ min: 1, max: 12 });

const whole = (text) => parseJson(text, "It");

function outcome(read) {
  try {
    return JSON.stringify(read());
  } catch (error) {
    return error.message;
  }
}

function expectTheSame(text, size) {
  expect(outcome(() => atOnce(parseJsonInStages(text, whole, size)))).toBe(outcome(() => whole(text)));
}

test("a document read in pieces is the one read whole, and so is its error if a character is changed", () => {
  const edits = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom("", ...'",[]{}\\ 1'));
  fc.assert(
    fc.property(documents, fc.nat(1), sizes, edits, (document, indent, size, [place, cut, put]) => {
      const text = JSON.stringify(document, null, indent);
      const at = place % text.length;
      expectTheSame(text, size);
      expectTheSame(text.slice(0, at) + put + text.slice(at + cut), size);
    }),
    { numRuns: 1000 },
  );
});

test.each([
  '{"a":[1,2],"a":[3],"b":[ ]}',
  '{"a":[1,  ,2]}',
  '{"a":[  ,2]}',
  '{"a":[1,2,  ]}',
  '{"a":[1,2}}',
  '{"a":[1,2',
  '{"a":[1]}[2]',
  ...[98, 99, 100].map((depth) => `{"a":${"[".repeat(depth)}${"]".repeat(depth)}}`),
])("the same goes for %.30s", (text) => expectTheSame(text, 1));

test("a long list is read in many stages", () => {
  const text = JSON.stringify({ items: Array.from({ length: 50_000 }, (_, id) => ({ id, name: "item" })) });
  expect([...parseJsonInStages(text, whole)].length).toBeGreaterThan(10);
});

test("a document written in pieces is the one written whole", () => {
  fc.assert(
    fc.property(fc.oneof(documents, entry), sizes, (value, size) => {
      for (const document of [value, { absent: undefined, value, list: [undefined] }])
        expect([...jsonPieces(document, size)].join("")).toBe(JSON.stringify(document));
    }),
  );
});
