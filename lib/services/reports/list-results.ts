import type { Principal } from "../accounts/principal";
import type { TestAddress } from "../testing/find-test";
import { attemptReportsOf, openReportedTest, type AttemptQuery, type AttemptReport } from "./attempt-reports";

/** A test's attempts, newest first, from the one after `after`. */
export async function listResults(
  principal: Principal,
  address: TestAddress,
  query: Pick<AttemptQuery, "userId" | "search" | "after" | "limit">,
): Promise<AttemptReport[]> {
  return attemptReportsOf(await openReportedTest(principal, address), query);
}
