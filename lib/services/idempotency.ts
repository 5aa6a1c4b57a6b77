import { pool } from "@/lib/db/pool";
import { OgiveError } from "@/lib/errors";
import { isRecord } from "@/lib/validation";
import type { ApiClient } from "./accounts/principal";
import { sha256 } from "./tokens";

/** A claim is renewed while its write runs. One that has not been for this long was left by a process that died. */
const CLAIM = "15 seconds";
const RENEW_MS = 4000;
const KEPT = "24 hours";

/** Does a write once for each of a client's keys, and repeats its reply after that. A write that fails is forgotten. */
export async function once(
  { workspaceId, keyId = "" }: ApiClient,
  { key, requestHash }: { key: string; requestHash: string },
  write: () => Promise<unknown>,
): Promise<{ reply: unknown; isReplay: boolean }> {
  const [where, row] = ["where workspace_id = $1 and key_hash = $2", [workspaceId, sha256(`${keyId} ${key}`)]];
  const claimed = await pool().query(
    `insert into ogive.kept_replies as k (workspace_id, key_hash, request_hash, expires_at)
     values ($1, $2, $3, now() + $4::interval)
     on conflict (workspace_id, key_hash) do update
       set request_hash = $3, expires_at = excluded.expires_at, reply = null, user_id = null where k.expires_at <= now()`,
    [...row, requestHash, CLAIM],
  );
  if (claimed.rowCount === 0) {
    const { rows } = await pool().query<{ hash: string; reply: string | null }>(
      `select request_hash as hash, reply from ogive.kept_replies ${where}`,
      row,
    );
    const { hash = requestHash, reply = null } = rows[0] ?? {};
    if (hash !== requestHash) throw new OgiveError("conflict", "This Idempotency-Key was used for another request.");
    if (reply === null) throw new OgiveError("conflict", "A request with this Idempotency-Key is under way.", [], 1);
    return { reply: JSON.parse(reply), isReplay: true };
  }

  // If one of these fails, the claim lapses by itself.
  const tryTo = (text: string) =>
    pool()
      .query(`${text} ${where} and reply is null`, row)
      .catch(() => undefined);
  const renew = () => void tryTo(`update ogive.kept_replies set expires_at = now() + interval '${CLAIM}'`);
  const renewing = setInterval(renew, RENEW_MS);
  const reply = await write()
    .finally(() => clearInterval(renewing))
    .catch(async (error: unknown) => {
      await tryTo("delete from ogive.kept_replies");
      throw error;
    });
  await pool().query(
    `update ogive.kept_replies set reply = $3, user_id = $4, expires_at = now() + $5::interval ${where}`,
    [...row, JSON.stringify(reply), isRecord(reply) ? reply.user_id : null, KEPT],
  );
  return { reply, isReplay: false };
}
