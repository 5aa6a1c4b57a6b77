"use server";

import { redirect } from "next/navigation";
import { paths } from "@/lib/paths";
import { addressOf, fieldsOf, submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { createApiKey, revokeApiKey } from "@/lib/services/accounts/api-keys";
import { createClientPair } from "@/lib/services/accounts/client-pairs";
import { createInvitation, revokeInvitation } from "@/lib/services/accounts/invitations";
import { setRole } from "@/lib/services/accounts/members";
import { createPasswordReset } from "@/lib/services/accounts/password-resets";
import { createWorkspace, renameWorkspace } from "@/lib/services/accounts/workspaces";
import { eraseLearner } from "@/lib/services/learners/erase-learner";

const workspaceOf = (form: FormData) => textOf(form, "workspaceId");

export const inviteAction: FormAction = async (_, form) =>
  submit(async () => createInvitation(await currentVisitor(), workspaceOf(form), fieldsOf(form)));

export const revokeInvitationAction: FormAction = async (_, form) =>
  submit(async () => revokeInvitation(await currentVisitor(), workspaceOf(form), textOf(form, "id")));

export const setRoleAction: FormAction = async (_, form) =>
  submit(async () => setRole(await currentVisitor(), workspaceOf(form), fieldsOf(form)));

export const issueResetAction: FormAction = async (_, form) =>
  submit(async () => createPasswordReset(await currentVisitor(), fieldsOf(form)));

export const createKeyAction: FormAction = async (_, form) =>
  submit(async () => {
    const details = { name: form.get("name"), scopes: form.getAll("scopes") };
    return (await createApiKey(await currentVisitor(), workspaceOf(form), details)).key;
  });

export const createPairAction: FormAction = async (_, form) =>
  submit(async () => {
    const { id, secret } = await createClientPair(await currentVisitor(), workspaceOf(form), fieldsOf(form));
    return `${id}:${secret}`;
  });

export const revokeKeyAction: FormAction = async (_, form) =>
  submit(async () => revokeApiKey(await currentVisitor(), workspaceOf(form), textOf(form, "id")));

export const renameWorkspaceAction: FormAction = async (_, form) =>
  submit(async () => renameWorkspace(await currentVisitor(), workspaceOf(form), fieldsOf(form)));

export const createWorkspaceAction: FormAction = async (_, form) =>
  submit(async () => redirect(paths.studio((await createWorkspace(await currentVisitor(), fieldsOf(form))).id)));

export const eraseLearnerAction: FormAction = async (_, form) =>
  submit(async () => {
    await eraseLearner(await currentVisitor(), workspaceOf(form), textOf(form, "userId"));
    redirect(paths.studioCourse(addressOf(form), "learners"));
  });
