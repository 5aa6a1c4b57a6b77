import { openDatabase, type OpenDatabase } from "@/lib/services/install/open-database";

/** Runs a command against the install's database, whether or not `ogive start` has it running. */
export async function withDatabase<T>(
  packageRoot: string,
  work: (database: OpenDatabase) => T | Promise<T>,
): Promise<T> {
  const database = await openDatabase(packageRoot);
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}
