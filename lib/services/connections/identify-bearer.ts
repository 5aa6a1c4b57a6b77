import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure } from "@/lib/errors";
import { identifyApiKey } from "../accounts/api-keys";
import { stranger, type ApiClient, type ConnectedApp } from "../accounts/principal";
import { sha256 } from "../tokens";
import { isOfKind } from "./tokens";

export type Bearer = ConnectedApp | ApiClient | typeof stranger;

const findToken = sql(
  `select c.id, c.person_id as "personId", c.guest_alias as alias,
     coalesce(t.last_used_at > now() - interval '1 minute', false) as "isUseNoted"
   from ogive.connection_tokens t join ogive.connections c on c.id = t.connection_id
   where t.token_hash = $tokenHash and t.kind = 'lasting'`,
  { id: z.string(), personId: z.string().nullable(), alias: z.string().nullable(), isUseNoted: z.boolean() },
  { isPrepared: true },
);

async function identifyApp(token: string): Promise<ConnectedApp | undefined> {
  const tokenHash = sha256(token);
  const found = await findToken.first(prisma(), { tokenHash });
  if (!found) return undefined;
  const { id, personId, alias, isUseNoted } = found;
  if (!isUseNoted)
    await prisma().connectionToken.updateMany({ where: { tokenHash }, data: { lastUsedAt: new Date() } });
  return { kind: "app", connectionId: id, learner: personId ? { personId, userId: alias ?? personId } : undefined };
}

/** Who holds a long-lived token or an API key; with neither, a stranger. Any other token is refused. */
export async function identifyBearer(token: string | undefined): Promise<Bearer> {
  if (token === undefined) return stranger;
  if (isOfKind(token, "one_time")) throw failure("unauthorized", "one_time_token_misused");
  const bearer = isOfKind(token, "lasting") ? await identifyApp(token) : await identifyApiKey(token);
  if (!bearer) throw failure("unauthorized", "token_refused");
  return bearer;
}
