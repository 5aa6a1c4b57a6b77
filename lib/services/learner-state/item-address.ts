import { ID_PATTERN } from "@/lib/catalog/fields";
import { DEFAULT_WORKSPACE } from "../accounts/principal";
import type { CatalogAddress } from "../catalogs/find-catalog";
import type { Bearer } from "../connections/identify-bearer";

/** A course, or with `testId` one of its tests. */
export interface ItemAddress extends CatalogAddress {
  testId?: string;
}

const homeOf = (bearer: Bearer) => (bearer.kind === "key" ? bearer.workspaceId : DEFAULT_WORKSPACE);

/**
 * From the narrow to the wide, like a host name: test, catalog, workspace. The workspace is left out where it is the
 * bearer's own. A learner may be in several, which may each have a catalog of one id.
 */
export function itemIdOf({ testId, catalogId, workspaceId }: ItemAddress, bearer: Bearer): string {
  return [testId, catalogId, workspaceId === homeOf(bearer) ? undefined : workspaceId].filter(Boolean).join(".");
}

/** What an id could stand for. */
export function addressesOf(itemId: string, bearer: Bearer): ItemAddress[] {
  const parts = itemId.split(".");
  const [first = "", second, third] = parts;
  if (parts.length > 3 || !parts.every((part) => ID_PATTERN.test(part))) return [];
  if (second === undefined) return [{ catalogId: first, workspaceId: homeOf(bearer) }];
  const test = { testId: first, catalogId: second, workspaceId: third ?? homeOf(bearer) };
  return third === undefined ? [test, { catalogId: first, workspaceId: second }] : [test];
}
