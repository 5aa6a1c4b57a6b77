import { unescape } from "node:querystring";
import type { Person } from "@/lib/services/accounts/principal";
import { listClasses, type ClassSummary } from "@/lib/services/classes/list-classes";
import { readClass } from "@/lib/services/classes/read-class";
import { orNotFound } from "./pages";
import { enterStudio } from "./studio";

/** The person and class of a studio page. The class serves as its own address. */
export async function enterClass(
  params: Promise<{ workspace: string; class: string }>,
): Promise<{ person: Person; group: ClassSummary }> {
  const { person, workspaceId } = await enterStudio(params);
  const classId = unescape((await params).class);
  return { person, group: await orNotFound(readClass(person, { workspaceId, classId })) };
}

/** The other running classes that the person may change, to which a learner or assignments can go. */
export async function otherClassesOf(
  person: Person,
  group: ClassSummary,
): Promise<{ classId: string; name: string }[]> {
  const classes = await listClasses(person, group.workspaceId);
  return classes.filter(({ rowId }) => rowId !== group.rowId).map(({ classId, name }) => ({ classId, name }));
}
