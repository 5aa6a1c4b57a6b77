/* A pair of GUIDs, for the protocols whose clients send a name and a secret. It is listed and revoked as an API key. */
import { randomUUID } from "node:crypto";
import { z } from "zod";
import { transaction } from "@/lib/db/prisma";
import { parseInput, quote } from "@/lib/validation";
import { sha256 } from "../tokens";
import { identifyApiKey, SHOWN_LENGTH } from "./api-keys";
import { audit } from "./audit";
import { displayName } from "./fields";
import type { ApiClient, Principal } from "./principal";
import { authorize } from "./rights";
import { requireWorkspace } from "./workspaces";

/** No header can hold a line break, so a pair, which some clients put in a web page, opens no other API. */
const keyOf = (id: string, secret: string) => `${id}\n${secret}`.toUpperCase();

/** The secret is returned this once. */
export async function createClientPair(
  principal: Principal,
  workspaceId: string,
  input: unknown,
): Promise<{ id: string; secret: string }> {
  authorize(principal, "manage", { workspaceId });
  const { name } = parseInput(z.object({ name: displayName }), input, "The pair");
  await requireWorkspace(workspaceId);
  const id = randomUUID().toUpperCase();
  const secret = randomUUID().toUpperCase();
  const kept = { tokenHash: sha256(keyOf(id, secret)), prefix: id.slice(0, SHOWN_LENGTH) };
  await transaction(async (db) => {
    await db.apiKey.create({ data: { ...kept, name, workspaceId, scopes: ["learning:write"] } });
    await audit(db, principal, workspaceId, "key", `Made the client pair ${quote(name)}`);
  });
  return { id, secret };
}

export interface PairOrKey extends ApiClient {
  /** Set for a pair, which a learner may be able to read in the page. */
  isPair?: boolean;
}

/** An API key serves as the secret too, with any id. */
export async function identifyClientPair(id: string, secret: string): Promise<PairOrKey | undefined> {
  const pair = await identifyApiKey(keyOf(id, secret));
  if (pair) return { ...pair, isPair: true };
  // Basic authentication can carry a line break, and so a whole pair in the place of a key.
  return secret.includes("\n") ? undefined : identifyApiKey(secret);
}
