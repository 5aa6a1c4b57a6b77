import type { Catalog } from "@/lib/catalog/schema";
import { prisma } from "@/lib/db/prisma";
import type { Principal } from "../accounts/principal";
import { authorize, may } from "../accounts/rights";
import { sha256 } from "../tokens";

/** With the suffix, an id has at most 36 characters. */
const LONGEST_STEM = 29;

/**
 * Two teachers may each bring the same export. Where its id is that of a course which this one does not edit, the file
 * gets an id of their own, the same each time. A course that is `chosen` by its id must be theirs, or new.
 */
export async function withOwnId(
  principal: Principal,
  workspaceId: string,
  catalog: Catalog,
  chosen: string | undefined,
): Promise<Catalog> {
  const address = { workspaceId, catalogId: chosen ?? catalog.catalog_id };
  if (may(principal, "catalogs:write", address) || (await prisma().catalog.count({ where: address })) === 0)
    return catalog;
  if (chosen === undefined && principal.kind === "person") {
    const ownId = `${catalog.catalog_id.slice(0, LONGEST_STEM)}-${sha256(principal.id).slice(0, 6)}`;
    return withOwnId(principal, workspaceId, { ...catalog, catalog_id: ownId }, ownId);
  }
  authorize(principal, "catalogs:write", address);
  return catalog;
}
