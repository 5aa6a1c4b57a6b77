import { notFound } from "next/navigation";
import { paths } from "@/lib/paths";
import type { Person } from "@/lib/services/accounts/principal";
import { may, type Action } from "@/lib/services/accounts/rights";
import type { TestAddress } from "@/lib/services/testing/find-test";
import { signedInPerson } from "./visitor";

/** The person and workspace of a studio page. Services check again; this chooses what page a refusal gets. */
export async function enterStudio(
  params: Promise<{ workspace: string; catalog?: string }>,
  action: Action = "catalogs:read",
): Promise<{ person: Person; workspaceId: string }> {
  const { workspace: workspaceId, catalog: catalogId } = await params;
  const person = await signedInPerson(paths.studio(workspaceId));
  if (!may(person, action, { workspaceId, catalogId })) notFound();
  return { person, workspaceId };
}

/** The same, with the test that the page is about. */
export async function enterStudioTest(
  params: Promise<{ workspace: string; catalog: string; test: string }>,
): Promise<{ person: Person; address: TestAddress }> {
  const { person, workspaceId } = await enterStudio(params);
  const { catalog, test } = await params;
  return { person, address: { workspaceId, catalogId: catalog, testId: test } };
}
