import { LRUCache } from "lru-cache";
import { pool, type Queryable } from "@/lib/db/pool";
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
async function readFit(id: string, db: Queryable): Promise<Fit | undefined> {
  const { rows } = await db.query<{ fit: string }>(
    "select fit from ogive.model_fits where id = $1 and model_version = $2",
    [id, MODEL_VERSION],
  );
  return rows[0] && (JSON.parse(rows[0].fit) as Fit);
}

export async function loadModel(version: Version, fitId: string | null, db: Queryable = pool()): Promise<CatalogModel> {
  const cache = models().get(version) ?? new LRUCache({ max: FITS_FOR_A_VERSION });
  const basis = `${MODEL_VERSION}:${version.inputsHash}:${fitId ?? ""}`;
  const cached = cache.get(basis);
  if (cached) return cached;
  const model = { ...learnerModel(version.bank, fitId ? await readFit(fitId, db) : undefined), basis };
  models().set(version, cache.set(basis, model));
  return model;
}

export async function currentFitId(catalogRowId: string): Promise<string | null> {
  const { rows } = await pool().query<{ id: string }>(
    "select id from ogive.model_fits where catalog_id = $1 and is_current",
    [catalogRowId],
  );
  return rows[0]?.id ?? null;
}
