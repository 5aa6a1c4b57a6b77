import { z } from "zod";
import { ID_PATTERN } from "@/lib/catalog/fields";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import type { Principal } from "../accounts/principal";
import { authorize, may } from "../accounts/rights";
import { noSuchCatalog, type CatalogAddress } from "../catalogs/find-catalog";

export interface CourseHeading extends CatalogAddress {
  name: string;
  /** False for a course that is still only a draft. */
  isPublished: boolean;
}

const coursesOf = sql(
  `select c.external_id as id, v.display_name as name, e.value as details from ogive.catalogs c
   left join ogive.catalog_versions v on v.id = c.current_version_id
   left join ogive.draft_entries e on e.catalog_id = c.id and e.key = 'details'
   where c.workspace_id = $workspaceId and c.external_id = coalesce($catalogId, c.external_id)
     and (v.id is not null or e.key is not null)
   order by c.created_at, c.id`,
  { id: z.string(), name: z.string().nullable(), details: z.string().nullable() },
);

async function headings(workspaceId: string, catalogId?: string): Promise<CourseHeading[]> {
  const rows = await coursesOf.all(prisma(), { workspaceId, catalogId });
  return rows.map(({ id, name, details }) => ({
    workspaceId,
    catalogId: id,
    name: (name ?? (JSON.parse(details ?? "{}") as { display_name?: string }).display_name) || id,
    isPublished: name !== null,
  }));
}

export async function readCourseHeading(principal: Principal, address: CatalogAddress): Promise<CourseHeading> {
  authorize(principal, "catalogs:read", address);
  const [heading] = ID_PATTERN.test(address.catalogId) ? await headings(address.workspaceId, address.catalogId) : [];
  if (!heading) throw noSuchCatalog(address.catalogId);
  return heading;
}

export async function listCourseHeadings(principal: Principal, workspaceId: string): Promise<CourseHeading[]> {
  authorize(principal, "catalogs:read", { workspaceId });
  return headings(workspaceId);
}

/** Those that the principal can go on writing. */
export async function listUnpublishedCourses(principal: Principal, workspaceId: string): Promise<CourseHeading[]> {
  const courses = await listCourseHeadings(principal, workspaceId);
  return courses.filter((course) => !course.isPublished && may(principal, "catalogs:write", course));
}
