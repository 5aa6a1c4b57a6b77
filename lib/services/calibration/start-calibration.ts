import { z } from "zod";
import { studySettingsSchema, type CalibrationPlan } from "@/lib/catalog/calibration/settings";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { enqueue } from "../jobs/queue";
import { readPlan } from "./plans";

export interface CalibrationInput extends CatalogAddress {
  plan: CalibrationPlan;
  fileName?: string;
}

interface Request {
  /** Those of `studySettingsSchema`; the course's own without them. */
  settings?: unknown;
  /** A table of responses, in place of the course's own answers. */
  file?: { name: string; bytes: Uint8Array };
  /** Only judges the items against their published curves. */
  isCheck?: boolean;
}

/** Returns the id of the job, whose result is a `CalibrationRun`. Nothing changes until that is published. */
export async function startCalibration(
  principal: Principal,
  address: CatalogAddress,
  { settings, file, isCheck = false }: Request = {},
): Promise<string> {
  const place = await openCatalog(principal, address, "catalogs:write");
  const own = settings === undefined ? {} : parseInput(studySettingsSchema, settings);
  const plan: CalibrationPlan = { ...(await readPlan(place.rowId)).plan, ...own, publish: "nothing" };
  const input: CalibrationInput = {
    workspaceId: place.workspaceId,
    catalogId: place.catalogId,
    plan,
    fileName: file?.name,
  };
  const isExclusive = !file && settings === undefined;
  return enqueue({ kind: isCheck ? "check_drift" : "calibrate", place, input, upload: file?.bytes, isExclusive });
}

const dueCatalogs = sql(
  `select c.id as "rowId", c.workspace_id as "workspaceId", c.external_id as "catalogId"
  from ogive.calibration_plans p join ogive.catalogs c on c.id = p.catalog_id,
    lateral (select coalesce(max(created_at), '-infinity') as at from ogive.jobs where catalog_id = c.id and kind = 'calibrate') last
  where c.current_version_id is not null
    and last.at < now() - case plan->>'schedule'
      when 'day' then interval '1 day' when 'week' then interval '1 week' when 'month' then interval '1 month' end
    and (exists (select from ogive.enrolments where catalog_id = c.id and not is_preview and last_event_at > last.at)
      or exists (select from ogive.test_enrolments e join ogive.attempts on enrolment_id = e.id
        where catalog_id = c.id and not is_preview and finished_at > last.at))`,
  { rowId: z.string(), workspaceId: z.string(), catalogId: z.string() },
);

/** Queues a calibration for each catalog whose time has come and that has had answers since its last. */
export async function queueDueCalibrations(): Promise<void> {
  for (const { rowId, ...address } of await dueCatalogs.all(prisma())) {
    const input: CalibrationInput = { ...address, plan: (await readPlan(rowId)).plan };
    await enqueue({ kind: "calibrate", place: { ...address, rowId }, input, isExclusive: true });
  }
}
