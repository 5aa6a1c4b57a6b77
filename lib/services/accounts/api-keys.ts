import { z } from "zod";
import { anyKey, batched } from "@/lib/db/batched";
import { pool } from "@/lib/db/pool";
import { prisma } from "@/lib/db/prisma";
import { OgiveError } from "@/lib/errors";
import { settings } from "@/lib/settings";
import { parseInput, quote } from "@/lib/validation";
import { auditEntry } from "../audit";
import { isUuid, newToken, sameSecret, sha256 } from "../tokens";
import { displayName } from "./fields";
import { authorize, DEFAULT_WORKSPACE, scopes, type ApiClient, type Principal, type Scope } from "./principal";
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
  authorize(principal, workspaceId, "manage");
  const details = parseInput(keySchema, input, "The key");
  await requireWorkspace(workspaceId);
  const { token, tokenHash } = newToken(KEY_PREFIX);
  const detail = `Made the key ${quote(details.name)}, for ${details.scopes.join(", ")}`;
  const [{ id }] = await prisma().$transaction([
    prisma().apiKey.create({ data: { ...details, workspaceId, tokenHash, prefix: token.slice(0, SHOWN_LENGTH) } }),
    prisma().auditEntry.create(auditEntry(principal, workspaceId, "key", detail)),
  ]);
  return { id, key: token };
}

export async function listApiKeys(principal: Principal, workspaceId: string): Promise<ApiKey[]> {
  authorize(principal, workspaceId, "manage");
  await requireWorkspace(workspaceId);
  return prisma().apiKey.findMany({
    where: { workspaceId },
    omit: { tokenHash: true },
    orderBy: { createdAt: "desc" },
  });
}

export async function revokeApiKey(principal: Principal, workspaceId: string, id: string): Promise<void> {
  authorize(principal, workspaceId, "manage");
  const key = isUuid(id) && (await prisma().apiKey.findFirst({ where: { id, workspaceId } }));
  if (!key) throw new OgiveError("not_found", `The workspace has no key with the id ${quote(id)}.`);
  if (key.revokedAt) return;
  await prisma().$transaction([
    prisma().apiKey.update({ where: { id }, data: { revokedAt: new Date() } }),
    prisma().auditEntry.create(auditEntry(principal, workspaceId, "key", `Revoked the key ${quote(key.name)}`)),
  ]);
}

/** The key in OGIVE_API_KEY. Its id changes with it. */
function keyOfSettings(): (ApiClient & { keyId: string }) | undefined {
  const { apiKey } = settings();
  const keyId = apiKey && `setting-${sha256(apiKey).slice(0, 8)}`;
  return keyId ? { kind: "key", workspaceId: DEFAULT_WORKSPACE, scopes, keyId } : undefined;
}

const keyBy = (column: string) =>
  batched<{ id: string; name: string; workspaceId: string; scopes: Scope[]; noted: boolean | null }>(
    `select ${column} as key, id, name, workspace_id as "workspaceId", scopes, last_used_at > now() - interval '1 minute' as noted
   from ogive.api_keys where ${column} = ${anyKey(column === "id" ? "uuid" : "text")} and revoked_at is null`,
  );
const readKey = { id: keyBy("id"), token_hash: keyBy("token_hash") };

/** One indexed read on every call, so a revoked key stops at once. The time of use is written once a minute. */
async function storedKey(column: "id" | "token_hash", value: string): Promise<ApiClient | undefined> {
  const found = await readKey[column](value);
  if (!found) return undefined;
  if (!found.noted) await pool().query("update ogive.api_keys set last_used_at = now() where id = $1", [found.id]);
  return { kind: "key", name: found.name, workspaceId: found.workspaceId, scopes: found.scopes, keyId: found.id };
}

export async function identifyApiKey(key: string): Promise<ApiClient | undefined> {
  const { apiKey } = settings();
  return apiKey && sameSecret(key, apiKey) ? keyOfSettings() : storedKey("token_hash", sha256(key));
}

/** For a door that has proved, by a signature of its own, that the caller held this key. */
export async function identifyKeyId(keyId: string): Promise<ApiClient | undefined> {
  if (isUuid(keyId)) return storedKey("id", keyId);
  return keyOfSettings()?.keyId === keyId ? keyOfSettings() : undefined;
}
