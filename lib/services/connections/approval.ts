import { z } from "zod";
import { prisma, transaction } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import { displayName } from "../accounts/fields";
import { requireAccount, type Principal } from "../accounts/principal";
import type { CookieChange, RequestCookies } from "../accounts/sign-in/provider";
import { mergeGuest } from "../learners/merge-guest";
import { sha256 } from "../tokens";
import { issueToken, lockConnection, REQUEST_SECONDS, spendToken } from "./tokens";

const REQUEST_COOKIE = "ogive_connect";

const requestIn = (cookies: RequestCookies) => cookies.find(({ name }) => name === REQUEST_COOKIE)?.value ?? "";

/**
 * Spends the one-time token that an app has sent a person with. Its 60 seconds are too few to sign in and read, so a
 * request takes its place, in a cookie of this browser alone. A dead token clears any earlier request.
 */
export async function openRequest(oneTime: string): Promise<CookieChange> {
  const connectionId = await spendToken(oneTime, "one_time");
  const value = connectionId ? await issueToken(connectionId, "request") : "";
  return { name: REQUEST_COOKIE, value, maxAge: value ? REQUEST_SECONDS : 0 };
}

export interface ConnectionRequest {
  connectionId: string;
  /** The person who has approved it already, if any. */
  approvedBy: string | null;
  /** What the app has joined as a guest, which approving adds to the person's own. */
  hasJoined: boolean;
}

export async function readRequest(cookies: RequestCookies): Promise<ConnectionRequest | undefined> {
  const found = await prisma().connectionToken.findFirst({
    where: { tokenHash: sha256(requestIn(cookies)), kind: "request", expiresAt: { gt: new Date() } },
    include: { connection: true },
  });
  if (!found) return undefined;
  const { id, personId, approvedAt } = found.connection;
  return { connectionId: id, approvedBy: approvedAt && personId, hasJoined: !approvedAt && personId !== null };
}

const approvalSchema = z.object({ name: displayName, connectionId: z.string() });

/** Attaches the app to the person. `connectionId` is the one that the page showed, should another request have come since. */
export async function approveRequest(principal: Principal, cookies: RequestCookies, input: unknown): Promise<void> {
  const person = requireAccount(principal);
  const { name, connectionId } = parseInput(approvalSchema, input, "The form");
  await transaction(async (db) => {
    if ((await spendToken(requestIn(cookies), "request", db)) !== connectionId)
      throw failure("not_found", "connection_request_expired");
    const connection = await lockConnection(db, connectionId);
    if (!connection || connection.approvedAt) throw failure("conflict", "connection_already_approved");
    await db.connection.update({
      where: { id: connectionId },
      data: { personId: person.id, name, guestAlias: null, approvedAt: new Date() },
    });
    if (connection.personId) await mergeGuest(db, connection.personId, person.id);
  });
}

export async function declineRequest(cookies: RequestCookies): Promise<void> {
  await spendToken(requestIn(cookies), "request");
}
