import { authorize } from "../accounts/principal";
import { listedForAll, offeredTo, summariesWhere, type CatalogSummary } from "../catalogs/list-catalogs";
import { loadVersion, type Version } from "../catalogs/versions";
import type { Bearer } from "../connections/identify-bearer";
import type { ItemAddress } from "./item-address";

export interface SharedItem extends ItemAddress {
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
    authorize(bearer, bearer.workspaceId, "state:read");
    return summariesWhere({ workspaceId: bearer.workspaceId });
  }
  return summariesWhere(bearer.kind === "app" && bearer.learner ? offeredTo(bearer.learner.personId) : listedForAll);
}

export async function listSharedItems(bearer: Bearer): Promise<SharedItem[]> {
  const items: SharedItem[] = [];
  for (const { workspaceId, catalogId, versionId, name, description } of await catalogsFor(bearer)) {
    const version = await loadVersion(versionId);
    items.push({ workspaceId, catalogId, name, description: description ?? "", steps: stepsOf(version) });
  }
  return items;
}
