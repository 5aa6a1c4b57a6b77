import { failure } from "@/lib/errors";
import { soundId } from "@/lib/formats/import/ids";
import type { LogRow } from "@/lib/formats/read-log";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { findCatalog, type PublishedCatalog } from "../catalogs/find-catalog";
import { listCatalogs } from "../catalogs/list-catalogs";
import { publishCatalog } from "../catalogs/publish-catalog";
import { loadVersion } from "../catalogs/versions";

/** Items with no content, each in the first topic that the log has it in. */
function catalogOfLog(log: readonly LogRow[], catalogId: string, name: string): unknown {
  const firsts = [...new Map(log.toReversed().map((row) => [row.itemId, row])).values()].sort(
    (a, b) => a.line - b.line,
  );
  const topics = new Map<string, { item_id: string }[]>();
  for (const { itemId: item_id, topicId } of firsts)
    if (!topics.get(topicId || "all")?.push({ item_id })) topics.set(topicId || "all", [{ item_id }]);
  return {
    catalog_id: catalogId,
    display_name: name,
    items: firsts.map(({ itemId, type }) => ({
      item_id: itemId,
      display_name: itemId,
      scorable: type !== "view_theory",
    })),
    topics: [...topics].map(([topic, item_refs]) => ({ topic_id: soundId(topic), display_name: topic, item_refs })),
  };
}

/** The course that a log is for: the one named, which is made from the log if there is none; or the only one with its items. */
export async function courseForLog(
  principal: Principal,
  workspaceId: string,
  log: readonly LogRow[],
  { catalogId, name }: { catalogId?: string; name?: string },
): Promise<PublishedCatalog> {
  authorize(principal, "catalogs:write", { workspaceId });
  const catalogs = await listCatalogs(principal, workspaceId);
  if (catalogId !== undefined) {
    if (!catalogs.some((catalog) => catalog.catalogId === catalogId))
      await publishCatalog(principal, workspaceId, catalogOfLog(log, catalogId, name ?? catalogId), { basedOn: null });
    return findCatalog({ workspaceId, catalogId });
  }
  const holders = [];
  for (const catalog of catalogs) {
    const names = new Set(
      (await loadVersion(catalog.versionId)).catalog.items.flatMap((item) => [item.item_id, item.reference]),
    );
    if (log.every(({ itemId }) => names.has(itemId))) holders.push(catalog);
  }
  if (holders[0] && holders.length === 1) return holders[0];
  if (holders.length === 0) throw failure("bad_request", "log_fits_no_course");
  throw failure("bad_request", "log_fits_several_courses", { courses: holders.map((own) => own.catalogId).join(", ") });
}
