import { transaction } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { spend, spendByAddress, type RateLimit } from "../rate-limit";
import { identifyBearer } from "./identify-bearer";
import { createConnection, isOfKind, issueToken, spendToken } from "./tokens";

const refusal = "too_many_tokens_asked";
/** Enough for several classes behind one address to open an app at once. */
const newConnections: RateLimit = { name: "new-connection", uses: 120, seconds: 60, refusal };
/** Each further long-lived token costs a one-time token, so this limits both. */
const oneTimeTokens: RateLimit = { name: "one-time-token", uses: 30, seconds: 60, refusal };

async function redeem(oneTime: string): Promise<string> {
  return transaction(async (db) => {
    const connectionId = await spendToken(oneTime, "one_time", db);
    if (!connectionId) throw failure("unauthorized", "one_time_token_spent");
    return issueToken(connectionId, "lasting", db);
  });
}

/**
 * With no token, a new long-lived one that is attached to nobody. For a long-lived token, a one-time one; and for that,
 * another long-lived one of the same connection.
 */
export async function exchangeToken(
  token: string | undefined,
): Promise<{ kind: "lasting" | "one_time"; token: string }> {
  if (token !== undefined && isOfKind(token, "one_time")) return { kind: "lasting", token: await redeem(token) };
  const bearer = await identifyBearer(token);
  switch (bearer.kind) {
    case "stranger":
      await spendByAddress(newConnections);
      return { kind: "lasting", token: await createConnection() };
    case "app":
      await spend(oneTimeTokens, bearer.connectionId);
      return { kind: "one_time", token: await issueToken(bearer.connectionId, "one_time") };
    case "key":
      throw failure("forbidden", "key_has_no_learner");
  }
}
