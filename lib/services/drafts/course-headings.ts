import { ID_PATTERN } from "@/lib/catalog/fields";
import { pool } from "@/lib/db/pool";
import { authorize, type Principal } from "../accounts/principal";
import { noSuchCatalog, type CatalogAddress } from "../catalogs/find-catalog";

export interface CourseHeading extends CatalogAddress {
  name: string;
  /** False for a course that is still only a draft. */
  isPublished: boolean;
}

async function headings(workspaceId: string, catalogId?: string): Promise<CourseHeading[]> {
  const { rows } = await pool().query<{ id: string; name: string | null; details: string | null }>(
    `select c.external_id as id, v.display_name as name, e.value as details from ogive.catalogs c
     left join ogive.catalog_versions v on v.id = c.current_version_id
     left join ogive.draft_entries e on e.catalog_id = c.id and e.key = 'details'
     where c.workspace_id = $1 and c.external_id = coalesce($2, c.external_id) and (v.id is not null or e.key is not null)
     order by c.created_at, c.id`,
    [workspaceId, catalogId],
  );
  return rows.map(({ id, name, details }) => ({
    workspaceId,
    catalogId: id,
    name: (name ?? (JSON.parse(details ?? "{}") as { display_name?: string }).display_name) || id,
    isPublished: name !== null,
  }));
}

export async function readCourseHeading(principal: Principal, address: CatalogAddress): Promise<CourseHeading> {
  authorize(principal, address.workspaceId, "catalogs:read");
  const [heading] = ID_PATTERN.test(address.catalogId) ? await headings(address.workspaceId, address.catalogId) : [];
  if (!heading) throw noSuchCatalog(address.catalogId);
  return heading;
}

export async function listUnpublishedCourses(principal: Principal, workspaceId: string): Promise<CourseHeading[]> {
  authorize(principal, workspaceId, "catalogs:read");
  return (await headings(workspaceId)).filter(({ isPublished }) => !isPublished);
}
