import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure, isOgiveError, type ErrorReason } from "@/lib/errors";
import { requestContext } from "@/lib/request-context";
import { sha256 } from "./tokens";

export interface RateLimit {
  name: string;
  uses: number;
  seconds: number;
  /** What is said when it is reached. Its message is given the `seconds` to wait. */
  refusal: ErrorReason;
}

const WAIT = "ceil(extract(epoch from resets_at - now()))::int as wait";

const countUse = sql(
  `insert into ogive.rate_limits as r (key, uses, resets_at) values ($key, 1, now() + make_interval(secs => $seconds))
   on conflict (key) do update set
     uses = case when r.resets_at <= now() then 1 else r.uses + 1 end,
     resets_at = case when r.resets_at <= now() then excluded.resets_at else r.resets_at end
   returning uses, ${WAIT}`,
  { uses: z.int(), wait: z.int() },
);

const findSpent = sql(
  `select ${WAIT} from ogive.rate_limits where key = $key and uses >= $uses and resets_at > now()`,
  {
    wait: z.int(),
  },
);

const keyOf = (limit: RateLimit, subject: string) => `${limit.name}:${sha256(subject)}`;

const refusalOf = ({ refusal }: RateLimit, seconds: number) =>
  failure("rate_limited", refusal, { seconds }, { retryAfterSeconds: seconds });

/** Counts one use in a fixed window, in Postgres so that every process shares the count. */
export async function spend(limit: RateLimit, subject: string): Promise<void> {
  const { uses, wait } = await countUse.one(prisma(), { key: keyOf(limit, subject), seconds: limit.seconds });
  if (uses > limit.uses) throw refusalOf(limit, wait);
}

export async function forgive(limit: RateLimit, subject: string): Promise<void> {
  await prisma().rateLimit.deleteMany({ where: { key: keyOf(limit, subject) } });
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
  const spent = await findSpent.first(prisma(), { key: keyOf(limit, address), uses: limit.uses });
  if (spent) throw refusalOf(limit, spent.wait);
  return check().catch(async (error: unknown) => {
    if (isOgiveError(error) && error.code === "unauthorized") await spend(limit, address);
    throw error;
  });
}
