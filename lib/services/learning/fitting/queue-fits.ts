import { pool } from "@/lib/db/pool";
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

type Candidate = FitInput & { workspaceId: string };

const candidates = `select c.id as "catalogRowId", c.workspace_id as "workspaceId", c.current_version_id as "versionId",
    $1::text as "modelVersion", coalesce(sum(e.event_count), 0)::float8 as events, count(e.id) as learners
  from ogive.catalogs c left join ogive.enrolments e on e.catalog_id = c.id and not e.is_preview and e.event_count > 0
  where c.current_version_id is not null and ($2::uuid is null or c.id = $2) group by c.id`;

function queueFit({ workspaceId, catalogRowId, events, modelVersion, versionId }: Candidate): Promise<string> {
  const input: FitInput = { catalogRowId, events, modelVersion, versionId };
  return enqueue({ kind: "fit_model", place: { workspaceId, rowId: catalogRowId }, input, isExclusive: true });
}

/** Queues a fit for each catalog, or the one named, that has enough events and has grown since it was last tried. */
export async function queueDueFits(catalogRowId?: string): Promise<void> {
  const { rows } = await pool().query<Candidate>(
    `select * from (${candidates}) c where learners >= $3 and events >= $4 and not exists (
       select from ogive.jobs where catalog_id = "catalogRowId" and kind = 'fit_model'
         and input->>'modelVersion' = $1 and (input->>'events')::float8 * $5 > events)`,
    [MODEL_VERSION, catalogRowId, ENOUGH_TO_FIT.learners, ENOUGH_TO_FIT.events, GROWTH],
  );
  for (const row of rows) await queueFit(row);
}

/** Checks nobody's rights. */
async function queueFitOf(catalogRowId: string): Promise<string | undefined> {
  const [row] = (await pool().query<Candidate>(candidates, [MODEL_VERSION, catalogRowId])).rows;
  return row && queueFit(row);
}

export async function startFit(principal: Principal, address: CatalogAddress): Promise<string | undefined> {
  return queueFitOf((await openCatalog(principal, address, "catalogs:write")).rowId);
}
