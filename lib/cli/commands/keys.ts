import { createApiKey, listApiKeys, revokeApiKey } from "@/lib/services/accounts/api-keys";
import { operator, scopes } from "@/lib/services/accounts/principal";
import { note, print, table } from "../output";

interface Options {
  workspace: string;
  json?: boolean;
}

export async function createKey(name: string, options: Options & { scopes?: string }): Promise<void> {
  const wanted = options.scopes?.split(",").map((scope) => scope.trim()) ?? scopes;
  const created = await createApiKey(operator, options.workspace, { name, scopes: wanted });
  note("Keep this key now; it cannot be shown again.");
  print(options, { ...created, scopes: wanted }, created.key);
}

export async function listKeys(options: Options): Promise<void> {
  const keys = await listApiKeys(operator, options.workspace);
  const records = keys.map(({ id, name, prefix, scopes, createdAt, lastUsedAt, revokedAt }) => ({
    id,
    name,
    prefix,
    scopes,
    created_at: createdAt,
    last_used_at: lastUsedAt,
    revoked_at: revokedAt,
  }));
  const rows = keys.map((key) => [
    key.id,
    key.name,
    `${key.prefix}...`,
    key.scopes.join(","),
    key.revokedAt ? "revoked" : "active",
  ]);
  print(options, { keys: records }, table(["Id", "Name", "Key", "Scopes", "State"], rows));
}

export async function revokeKey(id: string, options: Options): Promise<void> {
  await revokeApiKey(operator, options.workspace, id);
  print(options, { revoked: id }, "Revoked.");
}
