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

const only = (ids: string[]): VisibleLearners => ({
  ids,
  where: { userId: { in: ids } },
  has: (userId) => ids.includes(userId),
});

/** The learners whom a principal may see. Every list, report and export goes through this. */
export function visibleLearners(principal: Principal, resource: Resource): Promise<VisibleLearners> {
  if (may(principal, "state:read", resource)) return Promise.resolve(everyone);
  if (principal.kind === "person") return Promise.resolve(only([principal.id]));
  return Promise.resolve(only(principal.kind === "app" && principal.learner ? [principal.learner.personId] : []));
}
