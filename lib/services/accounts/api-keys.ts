import { z } from "zod";
import { anyKey, batched } from "@/lib/db/batched";
import { prisma, transaction } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { settings } from "@/lib/settings";
import { parseInput, quote } from "@/lib/validation";
import { isUuid, newToken, sameSecret, sha256 } from "../tokens";
import { audit } from "./audit";
import { displayName } from "./fields";
import { DEFAULT_WORKSPACE, scopes, type ApiClient, type Principal } from "./principal";
import { authorize } from "./rights";
import { requireWorkspace } from "./workspaces";

const KEY_PREFIX = "ogk_";
/** Enough of a key to tell it from the others in a list. */
export const SHOWN_LENGTH = 10;

export interface ApiKey {
  id: string;
  name: string;
  prefix: string;
  scopes: string[];
  createdAt: Date;
  lastUsedAt: Date | null;
  revokedAt: Date | null;
}

const keySchema = z.object({ name: displayName, scopes: z.array(z.enum(scopes)).min(1) });

/** The key is returned this once; only its hash is kept. */
export async function createApiKey(
  principal: Principal,
  workspaceId: string,
  input: unknown,
): Promise<{ id: string; key: string }> {
  authorize(principal, "manage", { workspaceId });
  const details = parseInput(keySchema, input, "The key");
  await requireWorkspace(workspaceId);
  const { token, tokenHash } = newToken(KEY_PREFIX);
  const detail = `Made the key ${quote(details.name)}, for ${details.scopes.join(", ")}`;
  const data = { ...details, workspaceId, tokenHash, prefix: token.slice(0, SHOWN_LENGTH) };
  return transaction(async (db) => {
    const { id } = await db.apiKey.create({ data });
    await audit(db, principal, workspaceId, "key", detail);
    return { id, key: token };
  });
}

export async function listApiKeys(principal: Principal, workspaceId: string): Promise<ApiKey[]> {
  authorize(principal, "manage", { workspaceId });
  await requireWorkspace(workspaceId);
  return prisma().apiKey.findMany({
    where: { workspaceId },
    omit: { tokenHash: true },
    orderBy: { createdAt: "desc" },
  });
}

export async function revokeApiKey(principal: Principal, workspaceId: string, id: string): Promise<void> {
  authorize(principal, "manage", { workspaceId });
  const key = isUuid(id) && (await prisma().apiKey.findFirst({ where: { id, workspaceId } }));
  if (!key) throw failure("not_found", "no_such_key", { id: quote(id) });
  if (key.revokedAt) return;
  await transaction(async (db) => {
    await db.apiKey.update({ where: { id }, data: { revokedAt: new Date() } });
    await audit(db, principal, workspaceId, "key", `Revoked the key ${quote(key.name)}`);
  });
}

/** The key in OGIVE_API_KEY. Its id changes with it. */
function keyOfSettings(): (ApiClient & { keyId: string }) | undefined {
  const { apiKey } = settings();
  const keyId = apiKey && `setting-${sha256(apiKey).slice(0, 8)}`;
  return keyId ? { kind: "key", workspaceId: DEFAULT_WORKSPACE, scopes, keyId } : undefined;
}

const KEY = `id, name, workspace_id as "workspaceId", scopes,
  coalesce(last_used_at > now() - interval '1 minute', false) as "isUseNoted"`;

const keyColumns = {
  id: z.string(),
  name: z.string(),
  workspaceId: z.string(),
  scopes: z.array(z.enum(scopes)),
  isUseNoted: z.boolean(),
};

const keyById = batched(
  `select id as key, ${KEY} from ogive.api_keys where id = ${anyKey("uuid")} and revoked_at is null`,
  keyColumns,
);

const keyByHash = batched(
  `select token_hash as key, ${KEY} from ogive.api_keys where token_hash = ${anyKey("text")} and revoked_at is null`,
  keyColumns,
);

/** A key is read on every call, so a revoked one stops at once. The time of use is written once a minute. */
async function clientOf(found: Awaited<ReturnType<typeof keyById>>): Promise<ApiClient | undefined> {
  if (!found) return undefined;
  if (!found.isUseNoted)
    await prisma().apiKey.updateMany({ where: { id: found.id }, data: { lastUsedAt: new Date() } });
  return { kind: "key", name: found.name, workspaceId: found.workspaceId, scopes: found.scopes, keyId: found.id };
}

export async function identifyApiKey(key: string): Promise<ApiClient | undefined> {
  const { apiKey } = settings();
  return apiKey && sameSecret(key, apiKey) ? keyOfSettings() : clientOf(await keyByHash(sha256(key)));
}

/** For a protocol that has proved, by a signature of its own, that the caller held this key. */
export async function identifyKeyId(keyId: string): Promise<ApiClient | undefined> {
  if (isUuid(keyId)) return clientOf(await keyById(keyId));
  return keyOfSettings()?.keyId === keyId ? keyOfSettings() : undefined;
}
