import { isDeepStrictEqual } from "node:util";
import { graduation } from "@/lib/catalog/calibration/seeds";
import type { ItemStudy } from "@/lib/catalog/calibration/study";
import { scalingOf } from "@/lib/catalog/course";
import { categoriesOf, isQuestion, questionType } from "@/lib/catalog/questions";
import type { CatalogItem } from "@/lib/catalog/schema";
import { failure } from "@/lib/errors";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress, type PublishedCatalog } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import { readJob } from "../jobs/read-jobs";
import { changeItems } from "./change-items";
import { notePublished, readPlan } from "./plans";

export interface CalibrationRun extends ItemStudy {
  /** The version that was studied. */
  versionId: string;
  /** Absent if the answers were the course's own. */
  fileName?: string;
  notes: string[];
}

function scoringOf({ content, irt, irt_by_scale, scorable }: CatalogItem): unknown {
  if (!isQuestion(content)) return [scorable, irt, irt_by_scale];
  return [irt, irt_by_scale, content.type, categoriesOf(content) ?? questionType(content).solution(content)];
}

/** What publishing would change. An item whose key or parameters have changed since it was studied is left alone. */
export async function pendingChanges(
  run: CalibrationRun,
  current: Version,
): Promise<Map<string, Partial<CatalogItem>>> {
  const studied = await loadVersion(run.versionId);
  const graduate = graduation(current);
  const changes = new Map<string, Partial<CatalogItem>>();
  if (scalingOf(current.catalog) !== run.scaling) return changes;
  for (const { id, after: irt, isSeed } of run.items) {
    const then = studied.items.get(id);
    const now = current.items.get(id);
    if (irt && then && now && isDeepStrictEqual(scoringOf(then), scoringOf(now)))
      changes.set(id, { irt, ...(isSeed && graduate(now)) });
  }
  return changes;
}

/** Returns the new version's number; nothing if there was nothing to change. */
export async function publishRun(principal: Principal, catalog: PublishedCatalog, jobId: string, run: CalibrationRun) {
  const changes = await pendingChanges(run, await loadVersion(catalog.versionId));
  if (changes.size === 0) return undefined;
  const published = { jobId, beforeId: catalog.versionId, items: changes.size };
  return changeItems(principal, catalog, changes, {
    note: `Calibrated ${changes.size === 1 ? "one item" : `${changes.size} items`}`,
    alongside: (db, versionId) => notePublished(db, catalog.rowId, { ...published, versionId }),
  });
}

export async function publishCalibration(
  principal: Principal,
  address: CatalogAddress,
  jobId: string,
): Promise<number> {
  const catalog = await openCatalog(principal, address, "catalogs:write");
  const { kind, catalogId, result } = await readJob<CalibrationRun>(principal, catalog.workspaceId, jobId);
  if (kind !== "calibrate" || catalogId !== catalog.catalogId || !result)
    throw failure("not_found", "no_such_calibration");
  const version = await publishRun(principal, catalog, jobId, result);
  if (version === undefined) throw failure("conflict", "calibration_already_published");
  return version;
}

export const ROLL_BACK_NOTE = "Rolled back a calibration";

/** Gives back to the items of the last published calibration what they had before it. Later edits stay. */
export async function rollBackCalibration(principal: Principal, address: CatalogAddress): Promise<number> {
  const catalog = await openCatalog(principal, address, "catalogs:write");
  const { published } = await readPlan(catalog.rowId);
  if (!published) throw failure("conflict", "nothing_to_roll_back");
  const before = await loadVersion(published.beforeId);
  const after = await loadVersion(published.versionId);
  const changes = new Map<string, Partial<CatalogItem>>();
  for (const [id, now] of (await loadVersion(catalog.versionId)).items) {
    const was = before.items.get(id);
    const became = after.items.get(id);
    const undone = (["irt", "tags", "attributes"] as const).filter(
      (field) => !isDeepStrictEqual(was?.[field], became?.[field]) && isDeepStrictEqual(now[field], became?.[field]),
    );
    changes.set(id, Object.fromEntries(undone.map((field) => [field, was?.[field]])));
  }
  return changeItems(principal, catalog, changes, {
    note: ROLL_BACK_NOTE,
    alongside: (db) => notePublished(db, catalog.rowId, null),
  });
}
