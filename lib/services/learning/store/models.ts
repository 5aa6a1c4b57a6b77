import { LRUCache } from "lru-cache";
import { prisma, type Db } from "@/lib/db/prisma";
import type { LearnerModel } from "@/lib/engine/learning/learner-model";
import { learnerModel, MODEL_VERSION, type Fit } from "@/lib/engine/learning/model";
import { perProcess } from "@/lib/per-process";
import type { Version } from "../../catalogs/versions";

export interface CatalogModel extends LearnerModel {
  /** Names the model's version, its inputs and its fit. State that was computed on another basis is rebuilt. */
  basis: string;
}

/** Whether state on this basis has the records of today's model. */
export const isReadable = (basis: string): boolean => basis.startsWith(`${MODEL_VERSION}:`);

const FITS_FOR_A_VERSION = 2;

/** Kept for as long as the version is. Neither a version nor a fit ever changes. */
const models = perProcess("models", () => new WeakMap<Version, LRUCache<string, CatalogModel>>());

/** A fit that another version of the model made is not used; the catalog is fitted again in due course. */
async function readFit(id: string, db: Db): Promise<Fit | undefined> {
  const found = await db.modelFit.findFirst({ where: { id, modelVersion: MODEL_VERSION }, select: { fit: true } });
  return found ? (JSON.parse(found.fit) as Fit) : undefined;
}

export async function loadModel(version: Version, fitId: string | null, db: Db = prisma()): Promise<CatalogModel> {
  const cache = models().get(version) ?? new LRUCache({ max: FITS_FOR_A_VERSION });
  const basis = `${MODEL_VERSION}:${version.inputsHash}:${fitId ?? ""}`;
  const cached = cache.get(basis);
  if (cached) return cached;
  const model = { ...learnerModel(version.bank, fitId ? await readFit(fitId, db) : undefined), basis };
  models().set(version, cache.set(basis, model));
  return model;
}

export async function currentFitId(catalogRowId: string): Promise<string | null> {
  const found = await prisma().modelFit.findFirst({ where: { catalogRowId, isCurrent: true }, select: { id: true } });
  return found?.id ?? null;
}
