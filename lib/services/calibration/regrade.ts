import { prisma, transaction } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { audit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { findCatalog, openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import type { JobContext } from "../jobs/job";
import { enqueueIn } from "../jobs/queue";
import { changeMark } from "../marking/change-mark";
import { findMismarked, type Mismarked } from "../marking/find-mismarked";
import type { NewMark } from "../responses/new-mark";
import type { StoredResponse } from "../responses/response";
import { openTest, type TestAddress } from "../testing/find-test";
import { correctKeyUnderWay } from "../testing/regrade-test";

type RegradeInput = CatalogAddress & { itemId: string; testId?: string };

export interface Regraded {
  itemId: string;
  /** How many answers were changed in sessions, and in tests. */
  events: number;
  attempts: number;
}

/** A mark that a teacher has given, or an answer that they have accepted, stands. */
function byNewKey(response: StoredResponse, { mark, content: corrected }: Mismarked): NewMark | undefined {
  const { override } = response;
  if (override) return { mark: response.mark ?? mark, corrected, override: { ...override, keyMark: mark } };
  return response.mark === mark || response.markedBy ? undefined : { mark, corrected };
}

const regradeOne = (answer: Mismarked) =>
  changeMark(answer.responseId, (response) => Promise.resolve(byNewKey(response, answer)));

/** Marks an item's stored answers by today's key. Each keeps its earlier mark, and each attempt its earlier result. */
export async function regrade({
  input,
  report,
}: Pick<JobContext<RegradeInput>, "input" | "report">): Promise<Regraded> {
  const { rowId, versionId } = await findCatalog(input);
  const { itemId, testId } = input;
  await correctKeyUnderWay({ catalogRowId: rowId, testId, itemId }, versionId);
  const answers = await findMismarked(rowId, await loadVersion(versionId), itemId, testId);
  for (const [done, answer] of answers.entries()) {
    report(done / answers.length, "Regrading the answers");
    await regradeOne(answer);
  }
  const events = answers.filter(({ isInTest }) => !isInTest).length;
  return { itemId, events, attempts: answers.length - events };
}

export async function startRegrade(principal: Principal, address: CatalogAddress, itemId: string): Promise<string> {
  const place = await openCatalog(principal, address, "catalogs:write");
  if (!(await loadVersion(place.versionId)).items.has(itemId))
    throw failure("not_found", "no_such_item", { id: quote(itemId) });
  const input: RegradeInput = { workspaceId: place.workspaceId, catalogId: place.catalogId, itemId };
  return transaction(async (db) => {
    await audit(db, principal, place.workspaceId, "regrade", `Regraded ${itemId} in ${place.catalogId}`);
    return enqueueIn(db, { kind: "regrade", place, input });
  });
}

/** A few classes' worth. */
const MOST_WHILE_WAITING = 200;

/** The same for one test's attempts. It is done on return, unless there are so many that it returns a job's id. */
export async function regradeInTest(
  principal: Principal,
  address: TestAddress,
  itemId: string,
): Promise<string | undefined> {
  const { catalog: place, version } = await openTest(principal, address, "catalogs:write");
  if (!version.items.has(itemId)) throw failure("not_found", "no_such_item", { id: quote(itemId) });
  const { workspaceId, catalogId, testId } = address;
  const input: RegradeInput = { workspaceId, catalogId, testId, itemId };
  const isLong = (await findMismarked(place.rowId, version, itemId, testId)).length > MOST_WHILE_WAITING;
  const jobId = await transaction(async (db) => {
    await audit(
      db,
      principal,
      workspaceId,
      "regrade",
      `Applied today's key for ${itemId} to ${testId} in ${catalogId}`,
    );
    return enqueueIn(db, { kind: "regrade", place, input });
  });
  if (isLong) return jobId;
  // The job, which commits with the audit entry, finishes the work if this is cut off.
  await regrade({ input, report: () => undefined });
  await prisma().job.deleteMany({ where: { id: jobId, status: "queued" } });
  return undefined;
}
