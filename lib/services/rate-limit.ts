import { pool } from "@/lib/db/pool";
import { OgiveError } from "@/lib/errors";
import { sha256 } from "./tokens";

export interface RateLimit {
  name: string;
  uses: number;
  seconds: number;
  /** What is said when it is reached, such as "Too many tries". */
  refusal: string;
}

const keyOf = (limit: RateLimit, subject: string) => `${limit.name}:${sha256(subject)}`;

/** Counts one use in a fixed window, in Postgres so that every process shares the count. */
export async function spend(limit: RateLimit, subject: string): Promise<void> {
  const { rows } = await pool().query<{ uses: number; wait: number }>(
    `insert into ogive.rate_limits as r (key, uses, resets_at) values ($1, 1, now() + make_interval(secs => $2))
     on conflict (key) do update set
       uses = case when r.resets_at <= now() then 1 else r.uses + 1 end,
       resets_at = case when r.resets_at <= now() then excluded.resets_at else r.resets_at end
     returning uses, ceil(extract(epoch from resets_at - now()))::int as wait`,
    [keyOf(limit, subject), limit.seconds],
  );
  const { uses = 0, wait = 0 } = rows[0] ?? {};
  if (uses > limit.uses)
    throw new OgiveError("rate_limited", `${limit.refusal}. Try again in ${wait} seconds.`, [], wait);
}

export async function forgive(limit: RateLimit, subject: string): Promise<void> {
  await pool().query("delete from ogive.rate_limits where key = $1", [keyOf(limit, subject)]);
}
