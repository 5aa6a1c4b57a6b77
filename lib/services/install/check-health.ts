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
