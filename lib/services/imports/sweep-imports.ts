import { pool } from "@/lib/db/pool";

/** Reviews last a day, and so do the images of one that was not published. */
export async function sweepImports(): Promise<void> {
  await pool().query("delete from ogive.images where expires_at < now()");
  await pool().query(
    "delete from ogive.import_entries where job_id in (select id from ogive.jobs where finished_at < now() - interval '1 day' and kind = 'import_questions')",
  );
}
