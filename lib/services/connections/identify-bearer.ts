import { pool, prepared } from "@/lib/db/pool";
import { OgiveError } from "@/lib/errors";
import { identifyApiKey } from "../accounts/api-keys";
import { stranger, type ApiClient, type ConnectedApp } from "../accounts/principal";
import { sha256 } from "../tokens";
import { isOfKind } from "./tokens";

export type Bearer = ConnectedApp | ApiClient | typeof stranger;

async function identifyApp(token: string): Promise<ConnectedApp | undefined> {
  const tokenHash = sha256(token);
  const { rows } = await pool().query<{
    id: string;
    personId: string | null;
    alias: string | null;
    noted: boolean | null;
  }>(
    prepared(
      `select c.id, c.person_id as "personId", c.guest_alias as alias, t.last_used_at > now() - interval '1 minute' as noted
     from ogive.connection_tokens t join ogive.connections c on c.id = t.connection_id
     where t.token_hash = $1 and t.kind = 'lasting'`,
      [tokenHash],
    ),
  );
  if (!rows[0]) return undefined;
  const { id, personId, alias, noted } = rows[0];
  if (!noted)
    await pool().query("update ogive.connection_tokens set last_used_at = now() where token_hash = $1", [tokenHash]);
  return { kind: "app", connectionId: id, learner: personId ? { personId, userId: alias ?? personId } : undefined };
}

/** Who holds a long-lived token or an API key; with neither, a stranger. Any other token is refused. */
export async function identifyBearer(token: string | undefined): Promise<Bearer> {
  if (token === undefined) return stranger;
  if (isOfKind(token, "one_time"))
    throw new OgiveError("unauthorized", "A one-time token works only at auth and /connect.");
  const bearer = isOfKind(token, "lasting") ? await identifyApp(token) : await identifyApiKey(token);
  if (!bearer) throw new OgiveError("unauthorized", "The token is unknown or was revoked.");
  return bearer;
}
