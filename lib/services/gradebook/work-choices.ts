/* What the form that sets an assignment offers. */
import { itemsWithoutContent, runnableTest } from "@/lib/catalog/tests/test-bank";
import { prisma } from "@/lib/db/prisma";
import type { Principal } from "../accounts/principal";
import { authorize, may } from "../accounts/rights";
import { listCatalogs } from "../catalogs/list-catalogs";
import { loadVersion } from "../catalogs/versions";

export interface Named {
  id: string;
  name: string;
}

export interface OfferedWork {
  /** The newest first. */
  tests: (Named & { showsMarks: boolean; showsAnswers: boolean; maxAttempts?: number })[];
  topics: (Named & { chapter?: string })[];
}

export interface WorkChoices {
  classes: Named[];
  /** The most recently published first. */
  courses: Named[];
  /** The class and the course that were asked for, or else the first of each. */
  group?: Named & { timeZone: string; learners: Named[] };
  course?: Named & OfferedWork;
}

async function workIn(versionId: string): Promise<OfferedWork> {
  const version = await loadVersion(versionId);
  const { catalog, outline, playable } = version;
  const tests = (catalog.tests ?? []).filter(
    (test) => itemsWithoutContent(version, runnableTest(version, test)).length === 0,
  );
  return {
    tests: tests.toReversed().map(({ test_id: id, display_name, delivery }) => ({
      id,
      name: display_name || id,
      showsMarks: delivery.show_result,
      showsAnswers: delivery.feedback !== "none",
      maxAttempts: delivery.max_attempts,
    })),
    topics: [...playable.topics.keys()].map((id) => {
      const { name, parentId = "" } = outline.get(id) ?? {};
      return { id, name: name || id, chapter: outline.get(parentId)?.name };
    }),
  };
}

export async function readWorkChoices(
  principal: Principal,
  workspaceId: string,
  asked: { classId?: string; catalogId?: string },
): Promise<WorkChoices> {
  authorize(principal, "classes:create", { workspaceId });
  const running = await prisma().class.findMany({
    where: { workspaceId, archivedAt: null },
    orderBy: { createdAt: "desc" },
  });
  const classes = running.filter((one) => may(principal, "classes:write", one));
  const catalogs = (await listCatalogs(principal, workspaceId)).sort(
    (a, b) => b.publishedAt.getTime() - a.publishedAt.getTime(),
  );
  const group = classes.find(({ classId }) => classId === asked.classId) ?? classes[0];
  const catalog = catalogs.find(({ catalogId }) => catalogId === asked.catalogId) ?? catalogs[0];
  const members = group
    ? await prisma().classMember.findMany({ where: { classRowId: group.id, leftAt: null }, orderBy: { name: "asc" } })
    : [];
  return {
    classes: classes.map(({ classId, name }) => ({ id: classId, name })),
    courses: catalogs.map(({ catalogId, name }) => ({ id: catalogId, name })),
    group: group && {
      id: group.classId,
      name: group.name,
      timeZone: group.timeZone,
      learners: members.map(({ userId, name }) => ({ id: userId, name })),
    },
    course: catalog && { id: catalog.catalogId, name: catalog.name, ...(await workIn(catalog.versionId)) },
  };
}
