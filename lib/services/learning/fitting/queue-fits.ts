import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { MODEL_VERSION } from "@/lib/engine/learning/model";
import type { Principal } from "../../accounts/principal";
import { openCatalog, type CatalogAddress } from "../../catalogs/find-catalog";
import { enqueue } from "../../jobs/queue";

export const ENOUGH_TO_FIT = { learners: 20, events: 1000 };
/** A catalog is fitted again once its events have grown by this factor. */
const GROWTH = 1.5;

export interface FitInput {
  catalogRowId: string;
  /** As they stood when the job was queued. */
  events: number;
  modelVersion: string;
  versionId: string;
}

const CANDIDATES = `select c.id as "catalogRowId", c.workspace_id as "workspaceId", c.current_version_id as "versionId",
    coalesce(sum(e.event_count), 0)::float8 as events, count(e.id) as learners
  from ogive.catalogs c left join ogive.enrolments e on e.catalog_id = c.id and not e.is_preview and e.event_count > 0
  where c.current_version_id is not null and ($catalogRowId::uuid is null or c.id = $catalogRowId) group by c.id`;

const candidateColumns = {
  catalogRowId: z.string(),
  workspaceId: z.string(),
  versionId: z.string(),
  events: z.number(),
};

const anyCandidate = sql(CANDIDATES, candidateColumns);

const dueCandidates = sql(
  `select * from (${CANDIDATES}) c
   where learners >= ${ENOUGH_TO_FIT.learners} and events >= ${ENOUGH_TO_FIT.events} and not exists (
     select from ogive.jobs where catalog_id = "catalogRowId" and kind = 'fit_model'
       and input->>'modelVersion' = $modelVersion and (input->>'events')::float8 * ${GROWTH} > events)`,
  candidateColumns,
);

function queueFit({ workspaceId, ...candidate }: z.output<z.ZodObject<typeof candidateColumns>>): Promise<string> {
  const input: FitInput = { ...candidate, modelVersion: MODEL_VERSION };
  return enqueue({ kind: "fit_model", place: { workspaceId, rowId: input.catalogRowId }, input, isExclusive: true });
}

/** Queues a fit for each catalog, or the one named, that has enough events and has grown since it was last tried. */
export async function queueDueFits(catalogRowId?: string): Promise<void> {
  for (const due of await dueCandidates.all(prisma(), { catalogRowId, modelVersion: MODEL_VERSION }))
    await queueFit(due);
}

export async function startFit(principal: Principal, address: CatalogAddress): Promise<string | undefined> {
  const { rowId } = await openCatalog(principal, address, "catalogs:write");
  const candidate = await anyCandidate.first(prisma(), { catalogRowId: rowId });
  return candidate && queueFit(candidate);
}
