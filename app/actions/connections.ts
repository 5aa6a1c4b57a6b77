"use server";

import { redirect } from "next/navigation";
import { fieldsOf, submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { currentVisitor, requestCookies } from "@/lib/protocols/web/visitor";
import { approveRequest, declineRequest } from "@/lib/services/connections/approval";
import { createTokenByHand, revokeConnection } from "@/lib/services/connections/manage-connections";

export const answerRequestAction: FormAction = async (_, form) =>
  submit(async () => {
    const isApproved = textOf(form, "answer") === "approve";
    if (isApproved) await approveRequest(await currentVisitor(), await requestCookies(), fieldsOf(form));
    else await declineRequest(await requestCookies());
    redirect(`/connect/done${isApproved ? "?approved=1" : ""}`);
  });

export const createTokenAction: FormAction = async (_, form) =>
  submit(async () => createTokenByHand(await currentVisitor(), fieldsOf(form)));

export const revokeConnectionAction: FormAction = async (_, form) =>
  submit(async () => revokeConnection(await currentVisitor(), textOf(form, "id")));
