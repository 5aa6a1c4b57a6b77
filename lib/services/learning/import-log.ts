import { holdsItem } from "@/lib/catalog/course";
import { prisma } from "@/lib/db/prisma";
import { DAY_MS, TYPICAL_ANSWER_MS } from "@/lib/engine/learning/events";
import { withRisingTimes } from "@/lib/engine/learning/fitting/timeline";
import { seededRandom } from "@/lib/engine/random";
import { invalidInput, type Problem } from "@/lib/errors";
import { byLearner, readLog, type LogRow } from "@/lib/formats/read-log";
import { quote } from "@/lib/validation";
import { isLearnerId } from "../accounts/learner-id";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { findCatalog, openCatalog, type CatalogAddress, type PublishedCatalog } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import type { JobContext } from "../jobs/job";
import { enqueue } from "../jobs/queue";
import { enrol } from "./enrolments";
import { queueDueFits } from "./fitting/queue-fits";
import { withEnrolment } from "./store/with-learner";

export interface ImportedLog {
  fileName: string;
  learners: number;
  events: number;
  /** How many rows had no timestamp, and were given one that keeps their order. */
  undated: number;
}

/** Members' ids by their email, so that a log can name people who have an account. */
async function membersOf(workspaceId: string): Promise<Map<string, string>> {
  const people = await prisma().person.findMany({ where: { memberships: { some: { workspaceId } } } });
  return new Map(people.flatMap(({ id, email }) => (email ? [[email.toLowerCase(), id]] : [])));
}

/** The rows with the catalog's own ids, or a 400 that names each learner and item that cannot be placed, once. */
function placed(log: readonly LogRow[], version: Version, members: Map<string, string>, subject: string): LogRow[] {
  const referenced = new Map(version.catalog.items.map(({ reference, item_id }) => [reference, item_id]));
  const topicsByName = new Map<string, string[]>();
  for (const { topic_id, display_name } of version.catalog.topics)
    topicsByName.set(display_name.normalize(), [...(topicsByName.get(display_name.normalize()) ?? []), topic_id]);
  const problems = new Map<string, Problem>();
  const rows = log.map((row) => {
    const refuse = (column: string, message: string) => {
      if (!problems.has(message)) problems.set(message, { path: `line ${row.line}, ${column}`, message });
    };
    const userId = members.get(row.userId.toLowerCase()) ?? row.userId;
    if (!isLearnerId(userId)) refuse("user_id", `${quote(userId)} must be text of 1 to 255 characters`);
    const itemId = version.items.has(row.itemId) ? row.itemId : (referenced.get(row.itemId) ?? row.itemId);
    if (!version.items.has(itemId)) refuse("item_id", `the course has no item ${quote(itemId)}`);
    if ((row.at ?? 0) > Date.now() + DAY_MS) refuse("timestamp", "it is in the future");
    const named = [row.topicId, ...(topicsByName.get(row.topicId) ?? [])];
    const topicId = named.find((id) => holdsItem(version, id, itemId)) ?? version.whole.items.get(itemId)?.topicIds[0];
    return { ...row, userId, itemId, topicId: topicId ?? "" };
  });
  if (problems.size > 0) throw invalidInput(subject, [...problems.values()]);
  return rows;
}

/** Rows with no time end when the course was made, so that the same file gives the same events again. */
function timed(rows: LogRow[], courseMadeAt: number) {
  if (rows.every(({ at }) => at !== undefined)) rows.sort((a, b) => (a.at ?? 0) - (b.at ?? 0));
  const firstDated = rows.findIndex(({ at }) => at !== undefined);
  const end = rows[firstDated]?.at ?? courseMadeAt;
  const before = firstDated < 0 ? rows.length : firstDated;
  // Other answers, even to the same items, then fall at other instants and overwrite none of these.
  const answers = rows.map(({ itemId, type, score, timeSpentMs }) => [itemId, type, score, timeSpentMs]);
  const shift = Math.floor(TYPICAL_ANSWER_MS * seededRandom(answers.join())());
  return withRisingTimes(rows, end - before * TYPICAL_ANSWER_MS - shift);
}

/** Checks the whole log, then records it a learner at a time. Doing so again changes nothing. */
export async function recordLog(
  catalog: PublishedCatalog,
  log: readonly LogRow[],
  fileName: string,
  onProgress?: (share: number) => void,
): Promise<ImportedLog> {
  const members = await membersOf(catalog.workspaceId);
  const learners = byLearner(placed(log, await loadVersion(catalog.versionId), members, fileName));
  const { createdAt } = await prisma().catalog.findUniqueOrThrow({ where: { id: catalog.rowId } });
  const people = new Set(members.values());
  let done = 0;
  for (const [userId, rows] of learners) {
    onProgress?.(done / log.length);
    const enrolmentId = await enrol(catalog, { userId, personId: people.has(userId) ? userId : undefined });
    const events = timed(rows, createdAt.getTime());
    await withEnrolment(enrolmentId, (learner) => learner.record(events));
    done += rows.length;
  }
  await queueDueFits(catalog.rowId);
  return { fileName, learners: learners.size, events: done, undated: log.filter(({ at }) => at === undefined).length };
}

type ImportInput = CatalogAddress & { fileName: string };

export async function importLog({ input, upload, report }: JobContext<ImportInput>): Promise<ImportedLog> {
  report(0, "Reading the file");
  const log = readLog(upload ?? new Uint8Array(), input.fileName);
  return recordLog(await findCatalog(input), log, input.fileName, (share) => report(share, "Adding the answers"));
}

export async function startLogImport(
  principal: Principal,
  address: CatalogAddress,
  file: { name: string; bytes: Uint8Array },
): Promise<string> {
  authorize(principal, "history:import", address);
  const place = await openCatalog(principal, address, "catalogs:write");
  const input: ImportInput = { workspaceId: place.workspaceId, catalogId: place.catalogId, fileName: file.name };
  return enqueue({ kind: "import_log", place, input, upload: file.bytes });
}
