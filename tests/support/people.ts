import { randomBytes } from "node:crypto";
import { createApiKey } from "@/lib/services/accounts/api-keys";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { acceptInvitation, createInvitation, createSetupLink } from "@/lib/services/accounts/invitations";
import { operator, scopes } from "@/lib/services/accounts/principal";
import { signUp } from "@/lib/services/accounts/sign-up";
import { createWorkspace } from "@/lib/services/accounts/workspaces";

export const PASSWORD = "a long enough password";

export const tokenIn = (link) => link.split("/").at(-1);

/** A new account. `me()` is who its cookies belong to now, with the roles of that moment. */
export async function newAccount(guestCookies = []) {
  const email = `${randomBytes(6).toString("hex")}@example.org`;
  const { person, cookies } = await signUp(guestCookies, { name: "Test account", email, password: PASSWORD });
  return { id: person.id, email, cookies, me: () => identifyVisitor(cookies) };
}

export async function newMember(owner, workspaceId, role) {
  const account = await newAccount();
  await acceptInvitation(await account.me(), tokenIn(await createInvitation(await owner.me(), workspaceId, { role })));
  return account;
}

export async function firstOwner() {
  const account = await newAccount();
  await acceptInvitation(await account.me(), tokenIn(await createSetupLink(operator)));
  return account;
}

export async function newWorkspace(owner) {
  const { id } = await createWorkspace(await owner.me(), { name: "Another school" });
  return { id, key: await newKey(id) };
}

export const newKey = async (workspaceId, allowed = scopes) =>
  (await createApiKey(operator, workspaceId, { name: "Test", scopes: allowed })).key;
