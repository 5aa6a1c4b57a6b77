import { z } from "zod";
import { pool } from "@/lib/db/pool";
import { OgiveError } from "@/lib/errors";
import { authorize, type Principal } from "../accounts/principal";
import type { Job, JobKind } from "./job";

const selection = `select j.id, kind, j.workspace_id as "workspaceId", c.external_id as "catalogId", status, progress,
    stage, result, error, j.created_at as "createdAt", finished_at as "finishedAt"
  from ogive.jobs j left join ogive.catalogs c on c.id = j.catalog_id`;

/** Whoever may start jobs in a workspace may read them. The caller names the result that the job's kind has. */
export async function readJob<Result>(principal: Principal, workspaceId: string, id: string): Promise<Job<Result>> {
  authorize(principal, workspaceId, "catalogs:write");
  const found =
    z.guid().safeParse(id).success &&
    (await pool().query<Job<Result>>(`${selection} where j.workspace_id = $1 and j.id = $2`, [workspaceId, id]))
      .rows[0];
  if (!found) throw new OgiveError("not_found", "There is no such job.");
  return found;
}

/** Its worker stops it within seconds. A job that has ended stays as it is. */
export async function cancelJob(principal: Principal, workspaceId: string, id: string): Promise<Job> {
  await readJob(principal, workspaceId, id);
  await pool().query(
    "update ogive.jobs set status = 'cancelled', finished_at = now(), upload = null where id = $1 and finished_at is null",
    [id],
  );
  return readJob(principal, workspaceId, id);
}

/** A catalog's newest job of these kinds, and its newest that has a result. Checks nobody's rights. */
export async function latestJobs<Result>(
  catalogRowId: string,
  ...kinds: JobKind[]
): Promise<{ newest?: Job<Result>; done?: Job<Result> }> {
  const latest = async (condition: string) =>
    (
      await pool().query<Job<Result>>(
        `${selection} where j.catalog_id = $1 and kind = any($2) and ${condition} order by j.created_at desc limit 1`,
        [catalogRowId, kinds],
      )
    ).rows[0];
  const newest = await latest("true");
  return { newest, done: newest?.status === "done" ? newest : newest && (await latest("status = 'done'")) };
}
