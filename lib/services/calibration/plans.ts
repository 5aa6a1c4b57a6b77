import { z } from "zod";
import { planSchema, type CalibrationPlan } from "@/lib/catalog/calibration/settings";
import { prisma, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";

const publishedSchema = z.object({ jobId: z.string(), beforeId: z.string(), versionId: z.string(), items: z.int() });

/** A calibration that was published: its job, the version before, and the version that it made. */
export type Published = z.infer<typeof publishedSchema>;

export async function readPlan(catalogRowId: string): Promise<{ plan: CalibrationPlan; published: Published | null }> {
  const row = await prisma().calibrationPlan.findUnique({ where: { catalogRowId } });
  return {
    plan: planSchema.parse(row?.plan ?? {}),
    published: publishedSchema.nullable().parse(row?.published ?? null),
  };
}

const upsertPublished = sql(
  `insert into ogive.calibration_plans (catalog_id, published) values ($catalogRowId, $published)
   on conflict (catalog_id) do update set published = $published`,
);

export async function notePublished(db: Transaction, catalogRowId: string, published: Published | null): Promise<void> {
  await upsertPublished.run(db, { catalogRowId, published });
}

export async function savePlan(principal: Principal, address: CatalogAddress, input: unknown): Promise<void> {
  const { rowId: catalogRowId } = await openCatalog(principal, address, "catalogs:write");
  const plan = parseInput(planSchema, input);
  await prisma().calibrationPlan.upsert({ where: { catalogRowId }, create: { catalogRowId, plan }, update: { plan } });
}
