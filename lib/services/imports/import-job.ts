import { text } from "@/lib/catalog/fields";
import { transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { isOgiveError, type Problem } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import { findPerson } from "../accounts/people";
import { operator, stranger, type ApiClient, type Person, type Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import type { JobContext } from "../jobs/job";
import { enqueue } from "../jobs/queue";
import { importQuestions, type ImportEntry, type ImportReport } from "./import-questions";
import { importOptionsSchema, type ImportOptions } from "./plan-import";

interface ImportInput {
  workspaceId: string;
  fileName: string;
  options: ImportOptions;
  author?: Pick<Person, "id">;
  client?: ApiClient;
}

/** A file that cannot be read at all is a result too, so that each of its problems reaches the author. */
export type ImportOutcome = ImportReport | { refusal: { message: string; problems: readonly Problem[] } };

/** Queues a job whose result is an `ImportOutcome`, and returns its id. */
export async function startImport(
  principal: Principal,
  workspaceId: string,
  file: { name: string; bytes: Uint8Array },
  options: unknown,
): Promise<string> {
  authorize(principal, "catalogs:create", { workspaceId });
  const input: ImportInput = {
    workspaceId,
    fileName: parseInput(text.max(300), file.name, "The file's name") || "Questions",
    options: parseInput(importOptionsSchema, options),
    author: principal.kind === "person" ? { id: principal.id } : undefined,
    client: principal.kind === "key" ? principal : undefined,
  };
  return enqueue({ kind: "import_questions", place: { workspaceId }, input, upload: file.bytes });
}

const ENTRIES_AT_ONCE = 1000;

const insertEntries = sql(
  `insert into ogive.import_entries (job_id, position, change, has_warnings, entry)
   select $jobId, $start + at, change, has_warnings, entry
   from unnest($changes::text[], $warned::boolean[], $entries::text[]) with ordinality as e (change, has_warnings, entry, at)`,
);

/** Apart from the job's result, so that a page of the review reads only its own. */
const saveEntries = (jobId: string, entries: readonly ImportEntry[]) =>
  transaction(async (db) => {
    await db.importEntry.deleteMany({ where: { jobId } });
    for (let start = 0; start < entries.length; start += ENTRIES_AT_ONCE) {
      const some = entries.slice(start, start + ENTRIES_AT_ONCE);
      await insertEntries.run(db, {
        jobId,
        start,
        changes: some.map(({ change }) => change),
        warned: some.map(({ warnings }) => warnings.length > 0),
        entries: some.map((entry) => JSON.stringify(entry)),
      });
    }
  });

export async function runImport({ id, input, upload, report }: JobContext<ImportInput>): Promise<ImportOutcome> {
  const { workspaceId, fileName, options, author, client } = input;
  // Which course it changes is known only once the file is read, so the rights are those of this moment.
  const principal: Principal = author ? ((await findPerson({ id: author.id })) ?? stranger) : (client ?? operator);
  try {
    const file = { name: fileName, bytes: upload ?? new Uint8Array() };
    const { entries, ...found } = await importQuestions(principal, workspaceId, file, options, report);
    if (!options.publish) await saveEntries(id, entries);
    return found;
  } catch (error) {
    if (!isOgiveError(error)) throw error;
    return { refusal: { message: error.message, problems: error.problems } };
  }
}
