import { prisma } from "@/lib/db/prisma";
import { failure, type OgiveError } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { isLearnerId } from "../accounts/learner-id";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";

/** `classId` is the API's `class_id`. The id of its row is a `rowId` or a `classRowId`. */
export interface ClassAddress {
  workspaceId: string;
  classId: string;
}

export interface OpenClass extends ClassAddress {
  rowId: string;
  name: string;
  timeZone: string;
  isArchived: boolean;
}

export const noSuchClass = (classId: string): OgiveError =>
  failure("not_found", "no_such_class", { id: quote(classId) });

export async function openClass(
  principal: Principal,
  { workspaceId, classId }: ClassAddress,
  action: "classes:read" | "classes:write",
): Promise<OpenClass> {
  authorize(principal, action, { workspaceId, classId });
  const row =
    isLearnerId(classId) &&
    (await prisma().class.findUnique({ where: { workspaceId_classId: { workspaceId, classId } } }));
  if (!row) throw noSuchClass(classId);
  return {
    workspaceId,
    classId,
    rowId: row.id,
    name: row.name,
    timeZone: row.timeZone,
    isArchived: row.archivedAt !== null,
  };
}
