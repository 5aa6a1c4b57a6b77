/* A calibration is a record of the past. What is shown of it must hold for the course as it is now. */
import { isDeepStrictEqual } from "node:util";
import type { StudiedItem } from "@/lib/catalog/calibration/study";
import { parametersInUse } from "@/lib/catalog/calibration/study-scale";
import { prisma } from "@/lib/db/prisma";
import type { Version } from "../catalogs/versions";
import type { Job } from "../jobs/job";
import { readPlan } from "./plans";
import { ROLL_BACK_NOTE, type CalibrationRun } from "./publish-calibration";

export interface RunToday extends CalibrationRun {
  /** How many items have its estimates. */
  inUse: number;
  /** Whether it, or what it was built on, has been taken back: by rolling back, or by restoring a version. */
  isRolledBack: boolean;
}

/** An item's `before` is what it has now, unless that is the estimate. Estimates that were taken back are left out. */
export async function runToday(
  catalogRowId: string,
  job: Job,
  run: CalibrationRun,
  version: Version,
): Promise<RunToday> {
  const isInUse = ({ id, after }: StudiedItem) =>
    after !== undefined && isDeepStrictEqual(version.items.get(id)?.irt, after);
  const inUse = run.items.filter(isInUse).length;
  const { published } = await readPlan(catalogRowId);
  const rollBacks = await prisma().catalogVersion.count({
    where: { catalogRowId, note: ROLL_BACK_NOTE, createdAt: { gt: job.createdAt } },
  });
  const isRolledBack = inUse === 0 && (published?.jobId === job.id || rollBacks > 0);
  const items = run.items.map((studied) => {
    const item = version.items.get(studied.id);
    if (!item || isInUse(studied)) return studied;
    const today = { ...studied, before: parametersInUse(item, run.scaling), isCalibrated: item.irt !== undefined };
    return isRolledBack ? { ...today, after: undefined, se: undefined } : today;
  });
  return { ...run, items, inUse, isRolledBack };
}
