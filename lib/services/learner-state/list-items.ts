import { authorize } from "../accounts/rights";
import { listedForAll, offeredTo, summariesWhere, type CatalogSummary } from "../catalogs/list-catalogs";
import { loadVersion, type Version } from "../catalogs/versions";
import type { Bearer } from "../connections/identify-bearer";
import { listOfferedTests, type OfferedTest } from "../testing/test-overview";
import type { ItemAddress } from "./item-address";

export interface ListedItem extends ItemAddress {
  name: string;
  description: string;
  /** A course has steps; a test has none. */
  steps?: { id: string; name: string }[];
}

/** The topics that hold items, in teaching order. */
export function stepsOf({ bank, outline }: Version): { id: string; name: string }[] {
  return [...bank.topics.keys()].map((id) => ({ id, name: outline.get(id)?.name ?? id }));
}

function catalogsFor(bearer: Bearer): Promise<CatalogSummary[]> {
  if (bearer.kind === "key") {
    authorize(bearer, "state:read", bearer);
    return summariesWhere({ workspaceId: bearer.workspaceId });
  }
  return summariesWhere(bearer.kind === "app" && bearer.learner ? offeredTo(bearer.learner.personId) : listedForAll);
}

const testItem = ({ workspaceId, catalogId, testId, name, description = "" }: OfferedTest): ListedItem => ({
  workspaceId,
  catalogId,
  testId,
  name,
  description,
});

/** Each course, followed by its tests; then any test that the learner has been let into without its course. */
export async function listItems(bearer: Bearer): Promise<ListedItem[]> {
  const userId = bearer.kind === "app" ? bearer.learner?.personId : undefined;
  const catalogs = await catalogsFor(bearer);
  const items: ListedItem[] = [];
  for (const catalog of catalogs) {
    const { workspaceId, catalogId, versionId, name, description } = catalog;
    const steps = stepsOf(await loadVersion(versionId));
    // A catalog that holds nothing but tests' items is no course.
    if (steps.length > 0) items.push({ workspaceId, catalogId, name, description: description ?? "", steps });
    items.push(
      ...(await listOfferedTests(catalog, { userId, mayTakeCourse: true, isPreview: bearer.kind === "key" })).map(
        testItem,
      ),
    );
  }
  const others = userId
    ? await summariesWhere({ id: { notIn: catalogs.map(({ rowId }) => rowId) }, testEnrolments: { some: { userId } } })
    : [];
  for (const catalog of others)
    items.push(...(await listOfferedTests(catalog, { userId, mayTakeCourse: catalog.isPublic })).map(testItem));
  return items;
}
