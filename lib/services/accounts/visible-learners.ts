import { prisma } from "@/lib/db/prisma";
import type { Principal } from "./principal";
import { may, type Resource } from "./rights";

/** Some of a workspace's learners, in a form for each kind of query. */
export interface VisibleLearners {
  /** Null for all. A statement says `($learners::text[] is null or user_id = any($learners))`. */
  ids: string[] | null;
  /** A Prisma condition on any row that has a `userId`. */
  where: { userId?: { in: string[] } };
  has(userId: string): boolean;
}

const everyone: VisibleLearners = { ids: null, where: {}, has: () => true };

function only(ids: string[]): VisibleLearners {
  const known = new Set(ids);
  return { ids, where: { userId: { in: ids } }, has: (userId) => known.has(userId) };
}

/** Someone who has left a class stays in its gradebook, but what they do elsewhere is no longer its teachers' to see. */
async function taughtBy(personId: string, workspaceId: string): Promise<string[]> {
  const members = await prisma().classMember.findMany({
    where: { leftAt: null, class: { workspaceId, teachers: { some: { personId } } } },
    select: { userId: true },
  });
  return members.map(({ userId }) => userId);
}

/** The learners whom a principal may see. Every list, report and export goes through this. */
export async function visibleLearners(principal: Principal, resource: Resource): Promise<VisibleLearners> {
  if (may(principal, "learners:see_all", resource)) return everyone;
  if (principal.kind === "app" && principal.learner) return only([principal.learner.personId]);
  if (principal.kind !== "person") return only([]);
  const taught = may(principal, "state:read", resource) ? await taughtBy(principal.id, resource.workspaceId) : [];
  return only([...new Set([principal.id, ...taught])]);
}

/** In a course that is not theirs, a teacher marks only for the running classes that they have set work in it. */
export async function markableLearners(
  principal: Principal,
  course: Resource,
  catalogRowId: string,
): Promise<VisibleLearners> {
  if (principal.kind !== "person" || may(principal, "catalogs:write", course))
    return visibleLearners(principal, course);
  const members = await prisma().classMember.findMany({
    where: {
      leftAt: null,
      class: {
        archivedAt: null,
        teachers: { some: { personId: principal.id } },
        assignments: { some: { catalogRowId, isDraft: false, removedAt: null } },
      },
    },
    select: { userId: true },
  });
  return only(members.map(({ userId }) => userId));
}
