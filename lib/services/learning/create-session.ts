import type { Filter } from "@/lib/catalog/filter";
import { prisma } from "@/lib/db/prisma";
import type { StopRules } from "@/lib/engine/learning/stopping";
import { emptyTrail, type Mode } from "@/lib/engine/learning/trail";
import { invalidInput } from "@/lib/errors";
import { quote } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { scopeOf } from "../catalogs/scopes";
import { loadVersion, type Version } from "../catalogs/versions";
import { enrol } from "./enrolments";

/** Why a session over this filter could recommend nothing, if so. */
function emptiness(version: Version, mode: Mode, filter: Filter): string | undefined {
  const { topics } = scopeOf(version, "bank", filter);
  if (topics.size > 0) {
    const hasQuestion = [...topics.values()].some(({ questions }) => questions.length > 0);
    return mode === "assess" && !hasQuestion ? "matches no scorable item, so there is nothing to assess" : undefined;
  }
  const unknown = [
    ...(filter.include_topic_ids ?? []).filter((id) => !version.outline.has(id)),
    ...(filter.include_item_ids ?? []).filter((id) => !version.items.has(id)),
  ];
  const named = unknown.slice(0, 10).map(quote).join(", ");
  return `matches no item${named && ` (the catalog has no ${named})`}`;
}

/** A session that an API client drives for one of its users. Returns its id. */
export async function createSession(
  principal: Principal,
  address: CatalogAddress,
  { userId, mode, filter, stop }: { userId: string; mode: Mode; filter: Filter; stop: StopRules },
): Promise<string> {
  const catalog = await openCatalog(principal, address, "learning:write");
  const message = emptiness(await loadVersion(catalog.versionId), mode, filter);
  if (message) throw invalidInput("The request", [{ path: "filter", message }]);

  const enrolmentId = await enrol(catalog, { userId });
  const data = { enrolmentId, mode, filter, stopRules: { ...stop }, trail: { ...emptyTrail }, startedAt: new Date() };
  return (await prisma().session.create({ data, select: { id: true } })).id;
}
