import { ID_PATTERN } from "@/lib/catalog/fields";
import { prisma, transaction, type Transaction } from "@/lib/db/prisma";
import { audit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { listStaff, requireColleague, type Colleague } from "../accounts/staff";
import { noSuchCatalog, type CatalogAddress } from "./find-catalog";

export async function addFirstEditor(db: Transaction, principal: Principal, catalogRowId: string): Promise<void> {
  if (principal.kind === "person") await db.courseEditor.create({ data: { catalogRowId, personId: principal.id } });
}

/** A course has editors before it is first published. */
async function rowIdOf({ workspaceId, catalogId }: CatalogAddress): Promise<string> {
  const row = ID_PATTERN.test(catalogId) && (await prisma().catalog.findFirst({ where: { workspaceId, catalogId } }));
  if (!row) throw noSuchCatalog(catalogId);
  return row.id;
}

/** Those of the staff who edit a course, and the others. */
export async function listEditors(
  principal: Principal,
  address: CatalogAddress,
): Promise<{ editors: Colleague[]; others: Colleague[] }> {
  const staff = await listStaff(principal, address.workspaceId);
  const rows = await prisma().courseEditor.findMany({ where: { catalogRowId: await rowIdOf(address) } });
  const ids = new Set(rows.map(({ personId }) => personId));
  return { editors: staff.filter(({ id }) => ids.has(id)), others: staff.filter(({ id }) => !ids.has(id)) };
}

/** A course with no editor is left to the workspace's authors and owners. */
export async function setEditor(
  principal: Principal,
  address: CatalogAddress,
  personId: string,
  isEditor: boolean,
): Promise<void> {
  authorize(principal, "editors:write", address);
  const row = { catalogRowId: await rowIdOf(address), personId };
  await transaction(async (db) => {
    const { name, email } = await requireColleague(db, address.workspaceId, personId);
    const { count } = isEditor
      ? await db.courseEditor.createMany({ data: row, skipDuplicates: true })
      : await db.courseEditor.deleteMany({ where: row });
    const detail = `${isEditor ? "Added" : "Removed"} ${email ?? name} as an editor of ${address.catalogId}`;
    if (count > 0) await audit(db, principal, address.workspaceId, "role", detail);
  });
}
