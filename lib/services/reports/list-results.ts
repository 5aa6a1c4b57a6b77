import type { Principal } from "../accounts/principal";
import { openTest, type TestAddress } from "../testing/find-test";
import { attemptReportsOf, type AttemptReport } from "./attempt-reports";

/** A test's attempts, newest first, from the one after `after`. */
export async function listResults(
  principal: Principal,
  address: TestAddress,
  { userId, after, limit }: { userId?: string; after?: [startedAt: string, id: string]; limit: number },
): Promise<AttemptReport[]> {
  return attemptReportsOf(
    await openTest(principal, address, "state:read"),
    `and ($3::text is null or e.user_id = $3)
     and ($4::timestamptz is null or a.started_at < $4 or (a.started_at = $4 and a.id > $5::uuid))`,
    [userId, after?.[0], after?.[1], limit],
    "limit $6",
  );
}
