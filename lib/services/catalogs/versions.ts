import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { compileInStages, modelInputs, type Course } from "@/lib/catalog/course";
import { shapeInStages } from "@/lib/catalog/validate";
import { pool, type Queryable } from "@/lib/db/pool";
import { jsonPieces, parseJsonInStages } from "@/lib/formats/large-json";
import { perProcess } from "@/lib/per-process";
import { eachInStages } from "@/lib/engine/stages";
import { inTurns } from "../in-turns";

export interface Version extends Course {
  id: string;
  /** A hash of all in it that a learner's state depends on. */
  inputsHash: string;
}

/** Room for a few very large catalogs, or thousands of ordinary ones. */
const CACHED_ITEMS = 500_000;

async function hashOf(pieces: Iterable<string>): Promise<string> {
  const hash = createHash("sha256");
  await inTurns(eachInStages(pieces, (piece) => hash.update(piece)));
  return hash.digest("hex");
}

export const hashInputs = (course: Course): Promise<string> => hashOf(modelInputs(course));

/** A document as a version keeps it. */
export interface StoredDocument {
  text: string;
  hash: string;
}

export async function toStore(document: unknown): Promise<StoredDocument> {
  const pieces: string[] = [];
  await inTurns(eachInStages(jsonPieces(document), (piece) => pieces.push(piece)));
  return { hash: await hashOf(pieces), text: pieces.join("") };
}

export const fromStore = (text: string): Promise<unknown> => inTurns(parseJsonInStages(text, JSON.parse));

async function readVersion(id: string, db: Queryable): Promise<Version> {
  const { rows } = await db.query<{ document: string }>("select document from ogive.catalog_versions where id = $1", [
    id,
  ]);
  if (!rows[0]) throw new Error(`Catalog version ${id} is missing`);
  const shape = await inTurns(shapeInStages(await fromStore(rows[0].document)));
  if (!shape.ok) throw new Error(`Catalog version ${id} no longer parses: ${JSON.stringify(shape.problems[0])}`);
  const course = await inTurns(compileInStages(shape.value));
  return { ...course, id, inputsHash: await hashInputs(course) };
}

/** Versions never change, so no process has to be told of anything. */
export const versionCache = perProcess(
  "versions",
  () =>
    new LRUCache<string, Version>({
      maxSize: CACHED_ITEMS,
      sizeCalculation: (version) => Math.min(CACHED_ITEMS, version.items.size),
      fetchMethod: (id) => readVersion(id, pool()),
      ignoreFetchAbort: true,
    }),
);

/** Inside a transaction, pass its connection: waiting for another one while holding a lock could exhaust the pool. */
export async function loadVersion(id: string, db: Queryable = pool()): Promise<Version> {
  if (db === pool()) return versionCache().forceFetch(id);
  const version = versionCache().get(id) ?? (await readVersion(id, db));
  if (!versionCache().has(id)) versionCache().set(id, version);
  return version;
}
