import { prisma } from "@/lib/db/prisma";
import type { Principal } from "../accounts/principal";
import { authorize, may } from "../accounts/rights";
import { onStaffOf } from "../accounts/staff";
import type { OpenClass } from "./find-class";

export interface ClassSummary extends OpenClass {
  /** What pupils type to sign in, or to join. */
  code: string;
  isJoinable: boolean;
  /** Without those who have left. */
  learnerCount: number;
  /** With drafts. */
  assignmentCount: number;
  teachers: { id: string; name: string }[];
  /** Whether the principal teaches it. An owner also sees the classes that they do not. */
  isOwn: boolean;
}

/** The classes that the principal may read, by name. Without `classId`, archived ones only if they are asked for. */
export async function listClasses(
  principal: Principal,
  workspaceId: string,
  { withArchived = false, classId }: { withArchived?: boolean; classId?: string } = {},
): Promise<ClassSummary[]> {
  const seesAll = may(principal, "classes:read", { workspaceId });
  const personId = principal.kind === "person" ? principal.id : undefined;
  if (!seesAll) authorize(principal, personId ? "classes:create" : "classes:read", { workspaceId });
  const rows = await prisma().class.findMany({
    where: {
      workspaceId,
      classId,
      archivedAt: withArchived || classId ? undefined : null,
      teachers: seesAll ? undefined : { some: { personId } },
    },
    include: {
      teachers: { where: { person: onStaffOf(workspaceId) }, include: { person: true } },
      _count: { select: { members: { where: { leftAt: null } }, assignments: { where: { removedAt: null } } } },
    },
    orderBy: { createdAt: "asc" },
  });
  const collator = new Intl.Collator("en", { numeric: true });
  return rows
    .map((row) => ({
      workspaceId,
      classId: row.classId,
      rowId: row.id,
      name: row.name,
      timeZone: row.timeZone,
      isArchived: row.archivedAt !== null,
      code: row.code,
      isJoinable: row.isJoinable,
      learnerCount: row._count.members,
      assignmentCount: row._count.assignments,
      teachers: row.teachers.map(({ person }) => ({ id: person.id, name: person.name })),
      isOwn: row.teachers.some((teacher) => teacher.personId === personId),
    }))
    .sort((first, second) => collator.compare(first.name, second.name));
}
