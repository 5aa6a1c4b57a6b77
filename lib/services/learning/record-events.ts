import { prisma } from "@/lib/db/prisma";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { checkEvents } from "./check-events";
import { enrol } from "./enrolments";
import type { StoredEvent } from "./store/rows";
import { withEnrolment } from "./store/with-learner";

/** Events from outside any session, all or none. */
export async function recordEvents(
  principal: Principal,
  address: CatalogAddress,
  userId: string,
  events: readonly StoredEvent[],
): Promise<void> {
  const catalog = await openCatalog(principal, address, "learning:write");
  await checkEvents(prisma(), catalog.rowId, await loadVersion(catalog.versionId), events);
  if (events.length === 0) return;
  await withEnrolment(await enrol(catalog, { userId }), (learner) => learner.record(events));
}
