/* What an Anki package (.apkg) holds: an SQLite database of notes, and their pictures under numbers for names. */
import { z } from "zod";
import { unlessDamaged, unzstd, type Archive } from "../../unpack";
import { openSqlite, type SqlValue } from "./sqlite";

/** From the newest. Beside a newer one, the oldest has only a note that asks for a newer Anki. */
const DATABASES = ["collection.anki21b", "collection.anki21", "collection.anki2"];

export const isAnkiPackage = (archive: Archive): boolean => DATABASES.some((name) => archive.has(name));

export interface NoteType {
  fields: string[];
  templates: { front: string; back: string }[];
}

export interface AnkiCard {
  guid: string;
  /** Which of its note's templates, or deletions, it is for; from 0. */
  ordinal: number;
  values: string[];
  type: NoteType;
  tags: string[];
  deck: string;
}

export interface AnkiCollection {
  cards: AnkiCard[];
  findMedia: (name: string) => Uint8Array | undefined;
}

/** The fields of a Protocol Buffers message that have this number and are text or messages. */
function protobufFields(message: SqlValue | undefined, wanted: number): Uint8Array[] {
  const bytes = message instanceof Uint8Array ? message : new Uint8Array();
  const found: Uint8Array[] = [];
  let at = 0;
  function varint(): number {
    let value = 0;
    for (let scale = 1; at < bytes.length; scale *= 128) {
      const byte = bytes[at++] ?? 0;
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) break;
    }
    return value;
  }
  while (at < bytes.length) {
    const tag = varint();
    const wireType = tag % 8;
    const number = wireType === 0 || wireType === 2 ? varint() : 0;
    const size = [0, 8, number, 0, 0, 4][wireType] ?? 0;
    if (wireType === 2 && tag >> 3 === wanted) found.push(bytes.subarray(at, at + size));
    at += size;
  }
  return found;
}

const protobufText = (message: SqlValue | undefined, field: number) =>
  new TextDecoder().decode(protobufFields(message, field)[0]);

const text = (value: SqlValue | undefined) => (value instanceof Uint8Array ? "" : String(value ?? ""));

const modelsSchema = z.record(
  z.string(),
  z.object({
    flds: z.array(z.object({ name: z.string() })),
    tmpls: z.array(z.object({ qfmt: z.string(), afmt: z.string() })),
  }),
);
const decksSchema = z.record(z.string(), z.object({ name: z.string() }));

type Tables = ReturnType<typeof openSqlite>;
const SEPARATOR = "\x1f";

/** Older collections keep these as JSON in one row, and newer ones in tables. */
function typesAndDecks(rowsOf: Tables): { types: Map<string, NoteType>; decks: Map<string, string> } {
  const templates = rowsOf("templates");
  if (!templates) {
    const [models, decks] = rowsOf("col")?.[0]?.slice(9) ?? [];
    const types = Object.entries(modelsSchema.parse(JSON.parse(text(models)))).map(
      ([id, { flds, tmpls }]): [string, NoteType] => [
        id,
        {
          fields: flds.map(({ name }) => name),
          templates: tmpls.map(({ qfmt, afmt }) => ({ front: qfmt, back: afmt })),
        },
      ],
    );
    const names = Object.entries(decksSchema.parse(JSON.parse(text(decks))));
    return { types: new Map(types), decks: new Map(names.map(([id, { name }]) => [id, name])) };
  }
  const types = new Map<string, NoteType>();
  function typeOf(id: SqlValue | undefined): NoteType {
    const type = types.get(text(id)) ?? { fields: [], templates: [] };
    types.set(text(id), type);
    return type;
  }
  for (const [typeId, , name] of rowsOf("fields") ?? []) typeOf(typeId).fields.push(text(name));
  for (const [typeId, , , , , config] of templates)
    typeOf(typeId).templates.push({ front: protobufText(config, 1), back: protobufText(config, 2) });
  const decks = (rowsOf("decks") ?? []).map(
    ([id, name]) => [text(id), text(name).replaceAll(SEPARATOR, "::")] as const,
  );
  return { types, decks: new Map(decks) };
}

export function readAnkiPackage(archive: Archive, subject: string): AnkiCollection {
  const unpacked = (name: string | undefined) => {
    const bytes = archive.get(name ?? "")?.();
    return bytes && unzstd(bytes, subject);
  };
  return unlessDamaged(subject, "Anki", () => {
    const rowsOf = openSqlite(unpacked(DATABASES.find((name) => archive.has(name))) ?? new Uint8Array());
    const { types, decks } = typesAndDecks(rowsOf);
    const notes = new Map(rowsOf("notes")?.map((note) => [note[0], note]));
    const rows = (rowsOf("cards") ?? []).sort((a, b) => Number(a[1]) - Number(b[1]) || Number(a[3]) - Number(b[3]));
    const cards = rows.map(([, noteId, deckId, ordinal]): AnkiCard => {
      const [, guid, typeId, , , tags, values] = notes.get(noteId) ?? [];
      return {
        guid: text(guid),
        ordinal: Number(ordinal),
        values: text(values).split(SEPARATOR),
        type: types.get(text(typeId)) ?? { fields: [], templates: [] },
        tags: text(tags).split(/\s+/),
        deck: decks.get(text(deckId)) ?? "",
      };
    });
    const media = unpacked("media") ?? new Uint8Array();
    const listed = archive.has("collection.anki21b")
      ? protobufFields(media, 1).map((entry, at) => [String(at), protobufText(entry, 1)] as const)
      : Object.entries(z.record(z.string(), z.string()).parse(JSON.parse(new TextDecoder().decode(media) || "{}")));
    const numbers = new Map(listed.map(([number, name]) => [name.normalize(), number]));
    return { cards, findMedia: (name) => unpacked(numbers.get(name)) };
  });
}
