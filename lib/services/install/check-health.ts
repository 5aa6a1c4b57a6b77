import { isMigrated } from "@/lib/db/migrate";
import { pool } from "@/lib/db/pool";

/** Whether the database answers and is migrated. */
export async function isHealthy(): Promise<boolean> {
  try {
    return await isMigrated(pool());
  } catch {
    return false;
  }
}

export function countConnections(): Record<"busy" | "idle" | "waiting", number> {
  const { totalCount, idleCount, waitingCount } = pool();
  return { busy: totalCount - idleCount, idle: idleCount, waiting: waitingCount };
}

export async function countJobs(): Promise<object> {
  const { rows } = await pool().query<object>(
    `select count(*) filter (where status = 'queued') as queued, count(*) filter (where status = 'running') as running
     from ogive.jobs where finished_at is null`,
  );
  return rows[0] ?? {};
}
