import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure } from "@/lib/errors";
import { isRecord } from "@/lib/validation";
import { sha256 } from "../tokens";
import type { ApiClient } from "./principal";

/** A claim is renewed while its write runs. One that has not been for this long was left by a process that died. */
const CLAIM = "interval '15 seconds'";
const RENEW_MS = 4000;

const claim = sql(
  `insert into ogive.kept_replies as k (workspace_id, key_hash, request_hash, expires_at)
   values ($workspaceId, $keyHash, $requestHash, now() + ${CLAIM})
   on conflict (workspace_id, key_hash) do update
     set request_hash = $requestHash, expires_at = excluded.expires_at, reply = null, user_id = null
     where k.expires_at <= now()`,
);

const renewClaim = sql(
  `update ogive.kept_replies set expires_at = now() + ${CLAIM}
   where workspace_id = $workspaceId and key_hash = $keyHash and reply is null`,
);

const keepReply = sql(
  `update ogive.kept_replies set reply = $reply, user_id = $userId, expires_at = now() + interval '24 hours'
   where workspace_id = $workspaceId and key_hash = $keyHash`,
);

interface Key {
  workspaceId: string;
  keyHash: string;
}

async function keptReply(key: Key, requestHash: string): Promise<unknown> {
  const kept = await prisma().keptReply.findUnique({ where: { workspaceId_keyHash: key } });
  if (kept && kept.requestHash !== requestHash) throw failure("conflict", "idempotency_key_reused");
  if (!kept?.reply) throw failure("conflict", "idempotency_key_busy", {}, { retryAfterSeconds: 1 });
  return JSON.parse(kept.reply);
}

/** If renewing or dropping a claim fails, it lapses by itself. */
const ignore = () => undefined;

async function writeUnderClaim(key: Key, write: () => Promise<unknown>): Promise<unknown> {
  const renewing = setInterval(() => void renewClaim.run(prisma(), { ...key }).catch(ignore), RENEW_MS);
  try {
    return await write();
  } catch (error) {
    const unanswered = { ...key, reply: null };
    await prisma().keptReply.deleteMany({ where: unanswered }).catch(ignore);
    throw error;
  } finally {
    clearInterval(renewing);
  }
}

/** Does a write once for each of a client's keys, and repeats its reply after that. A write that fails is forgotten. */
export async function once(
  { workspaceId, keyId = "" }: ApiClient,
  { key: given, requestHash }: { key: string; requestHash: string },
  write: () => Promise<unknown>,
): Promise<{ reply: unknown; isReplay: boolean }> {
  const key = { workspaceId, keyHash: sha256(`${keyId} ${given}`) };
  if ((await claim.run(prisma(), { ...key, requestHash })) === 0)
    return { reply: await keptReply(key, requestHash), isReplay: true };
  const reply = await writeUnderClaim(key, write);
  const userId = isRecord(reply) ? reply.user_id : null;
  await keepReply.run(prisma(), { ...key, userId, reply: JSON.stringify(reply) });
  return { reply, isReplay: false };
}
