import { transaction } from "@/lib/db/prisma";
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

type RegradeInput = CatalogAddress & { itemId: string };

export interface Regraded {
  itemId: string;
  /** How many answers were changed in sessions, and in tests. */
  events: number;
  attempts: number;
}

/** A mark that somebody has given by hand since it was found stands. */
const regradeOne = ({ responseId, mark, content }: Mismarked) =>
  changeMark(responseId, (response) =>
    Promise.resolve(response.mark === mark || response.markedBy ? undefined : { mark, corrected: content }),
  );

/** Marks an item's stored answers by today's key. Each keeps its earlier mark, and each attempt its earlier result. */
export async function regrade({ input, report }: JobContext<RegradeInput>): Promise<Regraded> {
  const { rowId, versionId } = await findCatalog(input);
  const answers = await findMismarked(rowId, await loadVersion(versionId), input.itemId);
  for (const [done, answer] of answers.entries()) {
    report(done / answers.length, "Regrading the answers");
    await regradeOne(answer);
  }
  const events = answers.filter(({ isInTest }) => !isInTest).length;
  return { itemId: input.itemId, events, attempts: answers.length - events };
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
