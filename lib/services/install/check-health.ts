import { isMigrated } from "@/lib/db/migrate";
import { prisma } from "@/lib/db/prisma";

export { countConnections } from "@/lib/db/pool";

/** Whether the database answers and is migrated. */
export const isHealthy = (): Promise<boolean> => isMigrated().catch(() => false);

export async function countJobs(): Promise<Record<"queued" | "running", number>> {
  const count = (status: "queued" | "running") => prisma().job.count({ where: { status, finishedAt: null } });
  return { queued: await count("queued"), running: await count("running") };
}
