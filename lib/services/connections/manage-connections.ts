import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { parseInput } from "@/lib/validation";
import { displayName } from "../accounts/fields";
import { requireAccount, type Principal } from "../accounts/principal";
import { spend, type RateLimit } from "../rate-limit";
import { isUuid } from "../tokens";
import { createConnection } from "./tokens";

export interface Connection {
  id: string;
  name: string;
  approvedAt: Date;
  lastUsedAt: Date | null;
}

const byHand: RateLimit = { name: "token-by-hand", uses: 10, seconds: 60, refusal: "too_many_tokens_made" };

const connectionsOf = sql(
  `select c.id, c.name, c.approved_at as "approvedAt", max(t.last_used_at) as "lastUsedAt"
   from ogive.connections c left join ogive.connection_tokens t on t.connection_id = c.id
   where c.person_id = $personId group by c.id order by c.approved_at desc`,
  { id: z.string(), name: z.string(), approvedAt: z.date(), lastUsedAt: z.date().nullable() },
);

export function listConnections(principal: Principal): Promise<Connection[]> {
  return connectionsOf.all(prisma(), { personId: requireAccount(principal).id });
}

/** A long-lived token for the person to paste into an app. It is returned this once. */
export async function createTokenByHand(principal: Principal, input: unknown): Promise<string> {
  const personId = requireAccount(principal).id;
  const { name } = parseInput(z.object({ name: displayName }), input, "The form");
  await spend(byHand, personId);
  return createConnection({ personId, name });
}

/** Ends the app's token and every token that was made from it. */
export async function revokeConnection(principal: Principal, id: string): Promise<void> {
  const personId = requireAccount(principal).id;
  if (isUuid(id)) await prisma().connection.deleteMany({ where: { id, personId } });
}
