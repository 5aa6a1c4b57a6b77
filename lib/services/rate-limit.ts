import { pool } from "@/lib/db/pool";
import { isOgiveError, OgiveError } from "@/lib/errors";
import { requestContext } from "@/lib/request-context";
import { sha256 } from "./tokens";

export interface RateLimit {
  name: string;
  uses: number;
  seconds: number;
  /** What is said when it is reached, such as "Too many tries". */
  refusal: string;
}

const keyOf = (limit: RateLimit, subject: string) => `${limit.name}:${sha256(subject)}`;
const WAIT = "ceil(extract(epoch from resets_at - now()))::int as wait";
const refusalOf = ({ refusal }: RateLimit, wait: number) =>
  new OgiveError("rate_limited", `${refusal}. Try again in ${wait} seconds.`, [], wait);

/** Counts one use in a fixed window, in Postgres so that every process shares the count. */
export async function spend(limit: RateLimit, subject: string): Promise<void> {
  const { rows } = await pool().query<{ uses: number; wait: number }>(
    `insert into ogive.rate_limits as r (key, uses, resets_at) values ($1, 1, now() + make_interval(secs => $2))
     on conflict (key) do update set
       uses = case when r.resets_at <= now() then 1 else r.uses + 1 end,
       resets_at = case when r.resets_at <= now() then excluded.resets_at else r.resets_at end
     returning uses, ${WAIT}`,
    [keyOf(limit, subject), limit.seconds],
  );
  const { uses = 0, wait = 0 } = rows[0] ?? {};
  if (uses > limit.uses) throw refusalOf(limit, wait);
}

export async function forgive(limit: RateLimit, subject: string): Promise<void> {
  await pool().query("delete from ogive.rate_limits where key = $1", [keyOf(limit, subject)]);
}

/** By the address of the request under way. A whole school may be behind one, so such a limit must be generous. */
export async function spendByAddress(limit: RateLimit): Promise<void> {
  const address = requestContext().getStore()?.address;
  if (address !== undefined) await spend(limit, address);
}

/**
 * Runs a check of credentials, unless its address has failed too many. Only failures count, once they are known, so that any
 * number of right ones may be under way at once.
 */
export async function limitFailures<T>(limit: RateLimit, check: () => Promise<T>): Promise<T> {
  const address = requestContext().getStore()?.address;
  if (address === undefined) return check();
  const { rows } = await pool().query<{ wait: number }>(
    `select ${WAIT} from ogive.rate_limits where key = $1 and uses >= $2 and resets_at > now()`,
    [keyOf(limit, address), limit.uses],
  );
  if (rows[0]) throw refusalOf(limit, rows[0].wait);
  return check().catch(async (error: unknown) => {
    if (isOgiveError(error) && error.code === "unauthorized") await spend(limit, address);
    throw error;
  });
}
