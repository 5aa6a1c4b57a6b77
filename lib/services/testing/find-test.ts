import type { TestDefinition } from "@/lib/catalog/tests/schema";
import { definitionOf } from "@/lib/catalog/tests/test-bank";
import { failure, OgiveError } from "@/lib/errors";
import type { Principal } from "../accounts/principal";
import { authorize, type Action } from "../accounts/rights";
import { findCatalog, type CatalogAddress, type PublishedCatalog } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import { secretFor } from "../secret";

export interface TestAddress extends CatalogAddress {
  testId: string;
}

export interface PublishedTest {
  catalog: PublishedCatalog;
  version: Version;
  definition: TestDefinition;
}

/** A test that is not open to someone looks the same as one that does not exist. */
export const noSuchTest = (): OgiveError => failure("not_found", "no_such_test");

export async function findTest(address: TestAddress): Promise<PublishedTest> {
  const catalog = await findCatalog(address);
  const version = await loadVersion(catalog.versionId);
  const definition = definitionOf(version, address.testId);
  if (!definition) throw noSuchTest();
  return { catalog, version, definition };
}

export function openTest(principal: Principal, address: TestAddress, action: Action): Promise<PublishedTest> {
  authorize(principal, action, address);
  return findTest(address);
}

const LINK_LENGTH = 22;

/** The part of a test's link that cannot be guessed. */
export async function linkSecretOf({ catalog, definition }: PublishedTest): Promise<string> {
  return (await secretFor(`test link ${catalog.rowId} ${definition.test_id}`)).slice(0, LINK_LENGTH);
}
