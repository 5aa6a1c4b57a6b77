import { transaction } from "@/lib/db/prisma";
import { audit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { openClass, type ClassAddress } from "./find-class";

/** An archived class keeps its learners, assignments and grades. Its code stops working until it is restored. */
export async function setArchived(principal: Principal, address: ClassAddress, isArchived: boolean): Promise<void> {
  const { rowId, name, workspaceId } = await openClass(principal, address, "classes:write");
  await transaction(async (db) => {
    const { count } = await db.class.updateMany({
      where: { id: rowId, archivedAt: isArchived ? null : { not: null } },
      data: { archivedAt: isArchived ? new Date() : null },
    });
    const detail = `${isArchived ? "Archived" : "Restored"} the class ${name}`;
    if (count > 0) await audit(db, principal, workspaceId, "class", detail);
  });
}
