import { transaction, type Transaction } from "@/lib/db/prisma";
import { audit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { openClass, type ClassAddress, type OpenClass } from "./find-class";

/** The caller has opened the class for writing. */
export async function changeArchived(
  db: Transaction,
  principal: Principal,
  { rowId, name, workspaceId }: OpenClass,
  isArchived: boolean,
): Promise<void> {
  const { count } = await db.class.updateMany({
    where: { id: rowId, archivedAt: isArchived ? null : { not: null } },
    data: { archivedAt: isArchived ? new Date() : null },
  });
  const detail = `${isArchived ? "Archived" : "Restored"} the class ${name}`;
  if (count > 0) await audit(db, principal, workspaceId, "class", detail);
}

/** An archived class keeps its learners, assignments and grades. Its code stops working until it is restored. */
export async function setArchived(principal: Principal, address: ClassAddress, isArchived: boolean): Promise<void> {
  const group = await openClass(principal, address, "classes:write");
  await transaction((db) => changeArchived(db, principal, group, isArchived));
}
