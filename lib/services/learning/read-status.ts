import type { Filter } from "@/lib/catalog/filter";
import { userStatus, type UserStatus } from "@/lib/engine/learning/status";
import type { Principal } from "../accounts/principal";
import { openWithLearners, type CatalogAddress } from "../catalogs/find-catalog";
import { scopeOf } from "../catalogs/scopes";
import { findEnrolmentId, readKnowledge } from "./enrolments";

/** One status for each filter. An unknown user has that of a new learner, and a filter that matches nothing has zeros. */
export async function readStatus(
  principal: Principal,
  address: CatalogAddress,
  userId: string,
  filters: readonly Filter[],
): Promise<UserStatus[]> {
  const catalog = await openWithLearners(principal, address);
  const enrolmentId = catalog.learners.has(userId) ? await findEnrolmentId(catalog, { userId }) : undefined;
  return readKnowledge(catalog, enrolmentId, (knowledge, version) =>
    filters.map((filter) => userStatus(knowledge, scopeOf(version, "bank", filter).topics.values())),
  );
}
