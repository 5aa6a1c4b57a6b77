import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { z } from "zod";
import { compileInStages, modelInputs, type Course } from "@/lib/catalog/course";
import { withoutForeignMarks } from "@/lib/catalog/stored-document";
import { shapeInStages } from "@/lib/catalog/validate";
import { isInTransaction, prisma, type Db } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { eachInStages } from "@/lib/engine/stages";
import { jsonPieces, parseJsonInStages } from "@/lib/formats/large-json";
import { perProcess } from "@/lib/per-process";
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

const documentOf = sql("select document from ogive.catalog_versions where id = $id", { document: z.string() });

/** A version as it was sent. */
export async function readDocument(id: string, db: Db = prisma()): Promise<unknown> {
  const { document } = await documentOf.one(db, { id });
  return inTurns(parseJsonInStages(document, JSON.parse));
}

async function readVersion(id: string, db: Db): Promise<Version> {
  const shape = await inTurns(shapeInStages(withoutForeignMarks(await readDocument(id, db))));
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
      fetchMethod: (id) => readVersion(id, prisma()),
      ignoreFetchAbort: true,
    }),
);

/** Inside a transaction, pass it: waiting for another connection while holding a lock could exhaust the pool. */
export async function loadVersion(id: string, db: Db = prisma()): Promise<Version> {
  if (!isInTransaction(db)) return versionCache().forceFetch(id);
  const version = versionCache().get(id) ?? (await readVersion(id, db));
  if (!versionCache().has(id)) versionCache().set(id, version);
  return version;
}
