import type { Person } from "@/lib/services/accounts/principal";
import type { Action } from "@/lib/services/accounts/rights";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import { enterStudio } from "./studio";

/** The person and course of a studio page. */
export async function enterCourse(
  params: Promise<{ workspace: string; catalog: string }>,
  action?: Action,
): Promise<{ person: Person; address: CatalogAddress }> {
  const { person, workspaceId } = await enterStudio(params, action);
  return { person, address: { workspaceId, catalogId: (await params).catalog } };
}
