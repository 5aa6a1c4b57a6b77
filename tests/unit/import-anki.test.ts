import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import initSqlJs from "sql.js";
import { expect, test } from "vitest";
import { openSqlite } from "@/lib/formats/import/anki/sqlite";
import { converted, keyOf } from "../support/imports";

const { Database } = await initSqlJs();

function databaseOf(schema, tables) {
  const database = new Database();
  database.run(schema);
  for (const [table, rows] of Object.entries(tables))
    for (const row of rows) database.run(`insert into ${table} values (${row.map(() => "?").join()})`, row);
  return database.export();
}

test("a database is read as SQLite wrote it, with deep trees and long rows", () => {
  const value = fc.oneof(
    fc.integer(),
    fc.double({ noNaN: true, min: 0.001, max: 0.999 }),
    fc.constant(null),
    fc.nat(3000).map((length) => "é".repeat(length)),
  );
  fc.assert(
    fc.property(fc.array(value, { maxLength: 150, size: "max" }), (values) => {
      const rows = values.map((each, at) => [at + 1, each]);
      const schema =
        "pragma page_size = 512; create table a (id integer primary key, v); create table b (id, v, primary key (id)) without rowid";
      const rowsOf = openSqlite(databaseOf(schema, { a: rows, b: rows }));
      expect([rowsOf("a"), rowsOf("b")]).toEqual([rows, rows]);
    }),
    { numRuns: 10 },
  );
});

const SVG = strToU8('<svg xmlns="http://www.w3.org/2000/svg"/>');
const SCHEMA =
  "create table notes (id integer primary key, guid, mid, mod, usn, tags, flds); create table cards (id integer primary key, nid, did, ord);";
const notes = [
  [1, "g1", 10, 0, 0, " pets ", 'dog <img src="my dog.svg" alt="A dog">\x1fperro[sound:a.mp3]'],
  [2, "g2", 20, 0, 0, "", "{{c1::Paris::a city}} is in {{c2::<b>France</b>}}\x1fOn the Seine"],
];
const cards = [
  [1, 1, 5, 0],
  [2, 1, 5, 1],
  [3, 2, 5, 0],
  [4, 2, 5, 1],
];
const types = {
  10: {
    fields: ["Front", "Back"],
    sides: [
      ["{{Front}}", "{{FrontSide}}<hr id=answer>{{Back}}"],
      ["{{Back}}{{^Back}}None{{/Back}}", "{{Front}}"],
    ],
  },
  20: { fields: ["Text", "Extra"], sides: [["{{cloze:Text}}", "{{cloze:Text}}<br>{{Extra}}"]] },
};

function olderPackage() {
  const models = Object.entries(types).map(([id, { fields, sides }]) => [
    id,
    { flds: fields.map((name) => ({ name })), tmpls: sides.map(([qfmt, afmt]) => ({ qfmt, afmt })) },
  ]);
  const col = [[...Array(9).fill(0), JSON.stringify(Object.fromEntries(models)), '{"5": {"name": "Trip::Words"}}']];
  const database = databaseOf(`${SCHEMA} create table col (a, b, c, d, e, f, g, h, i, models, decks)`, {
    notes,
    cards,
    col,
  });
  return { "collection.anki2": database, media: strToU8('{"0": "my dog.svg"}'), 0: SVG };
}

/** A Zstandard frame of one block that is stored as it is (RFC 8878, 3.1.1). */
function zstd(bytes) {
  const header = (bytes.length << 3) | 1;
  return Uint8Array.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x38, header & 255, (header >> 8) & 255, header >> 16, ...bytes]);
}

function newerPackage() {
  const field = (number, bytes) => [(number << 3) | 2, bytes.length, ...bytes];
  const each = (name, write) =>
    Object.entries(types).flatMap(([id, type]) => type[name].map((own, at) => [Number(id), at, ...write(own)]));
  const schema = `${SCHEMA} create table decks (id integer primary key, name);
    create table fields (ntid, ord, name, primary key (ntid, ord)) without rowid;
    create table templates (ntid, ord, name, mtime, usn, config, primary key (ntid, ord)) without rowid`;
  const database = databaseOf(schema, {
    notes,
    cards,
    decks: [[5, "Trip\x1fWords"]],
    fields: each("fields", (name) => [name]),
    templates: each("sides", ([front, back]) => [
      "",
      0,
      0,
      Uint8Array.from([...field(1, strToU8(front)), ...field(2, strToU8(back))]),
    ]),
  });
  const media = field(1, field(1, strToU8("my dog.svg")));
  return {
    "collection.anki2": new Uint8Array(),
    "collection.anki21b": zstd(database),
    media: zstd(media),
    0: zstd(SVG),
  };
}

test.each([
  ["older", olderPackage],
  ["newer", newerPackage],
])("an %s Anki's package gives its cards, pictures, deletions and decks", (_, files) => {
  const { items, contents, images, catalog, warnings } = converted(zipSync(files()), "trip.apkg");
  const dog = `dog ![A dog](/api/images/${images[0].name})`;
  expect(contents).toMatchObject([
    { type: "flashcard", prompt: dog, back: "perro" },
    { type: "flashcard", prompt: "perro", back: dog },
    { prompt: "{{1}} (a city) is in **France**", blanks: [{ key: ["Paris"] }], explanation: "On the Seine" },
    { prompt: "Paris is in {{1}}", blanks: [{ key: ["France"] }] },
  ]);
  expect([items[0].tags, catalog.topics.map(({ display_name }) => display_name)]).toEqual([
    ["pets"],
    ["Trip", "Words"],
  ]);
  expect(new Set(warnings)).toEqual(new Set(["its sound is left out"]));
});

test("a damaged package is read as far as it goes, or refused as damaged", () => {
  const files = olderPackage();
  const { length } = files["collection.anki2"];
  // The headers of its pages, where a change does most.
  const place = fc.tuple(fc.nat(length / 4096 - 1), fc.nat(120)).map(([page, at]) => 4096 * page + at);
  fc.assert(
    fc.property(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 20 }), (changes) => {
      const database = files["collection.anki2"].slice();
      for (const [at, byte] of changes) database[at] = byte;
      try {
        converted(zipSync({ ...files, "collection.anki2": database }, { level: 0 }));
      } catch (error) {
        expect(error.message).toContain("Anki data is damaged");
      }
    }),
    { numRuns: 50 },
  );
});

test("notes in plain text are read by their own header", () => {
  const { contents, items, catalog } = converted(
    '#separator:Semicolon\n#html:false\n#deck column:1\n#tags column:4\nMaths;"a<b; so?";less;x y\nMaths;{{c1::Two}} is even;;',
  );
  expect([contents[0], keyOf(contents[1]), items[0].tags]).toEqual([
    { type: "flashcard", prompt: "a\\<b; so?", back: "less" },
    "Two",
    ["x", "y"],
  ]);
  expect(catalog.topics[0].display_name).toBe("Maths");
});
