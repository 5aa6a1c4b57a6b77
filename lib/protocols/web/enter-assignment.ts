import { unescape } from "node:querystring";
import type { Person } from "@/lib/services/accounts/principal";
import type { AssignmentAddress } from "@/lib/services/gradebook/find-assignment";
import { enterClass } from "./enter-class";

/** The person and assignment of a studio page. */
export async function enterAssignment(
  params: Promise<{ workspace: string; class: string; assignment: string }>,
): Promise<{ person: Person; address: AssignmentAddress }> {
  const { person, group } = await enterClass(params);
  const assignmentId = unescape((await params).assignment);
  return { person, address: { workspaceId: group.workspaceId, classId: group.classId, assignmentId } };
}
