import { planSchema, type CalibrationPlan } from "@/lib/catalog/calibration/settings";
import { pool, type Queryable } from "@/lib/db/pool";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";

/** A calibration that was published: its job, the version before, and the version that it made. */
export interface Published {
  jobId: string;
  beforeId: string;
  versionId: string;
  items: number;
}

/** Checks nobody's rights. */
export async function readPlan(catalogRowId: string): Promise<{ plan: CalibrationPlan; published: Published | null }> {
  const { rows } = await pool().query<{ plan: unknown; published: Published | null }>(
    "select plan, published from ogive.calibration_plans where catalog_id = $1",
    [catalogRowId],
  );
  return { plan: planSchema.parse(rows[0]?.plan ?? {}), published: rows[0]?.published ?? null };
}

export async function writePlan(
  db: Queryable,
  catalogRowId: string,
  column: "plan" | "published",
  value: object | null,
) {
  await db.query(
    `insert into ogive.calibration_plans (catalog_id, ${column}) values ($1, $2)
     on conflict (catalog_id) do update set ${column} = $2`,
    [catalogRowId, value],
  );
}

export async function savePlan(principal: Principal, address: CatalogAddress, input: unknown): Promise<void> {
  const { rowId } = await openCatalog(principal, address, "catalogs:write");
  await writePlan(pool(), rowId, "plan", parseInput(planSchema, input));
}
