import { sql } from "@/lib/db/sql";
import type { Attempt } from "@/lib/engine/testing/attempt";
import { liveCapOf } from "@/lib/engine/testing/select/preferences";
import type { StepContext } from "@/lib/engine/testing/situation";
import type { Test } from "@/lib/engine/testing/test";
import { withSolver } from "../jobs/threads";
import type { AttemptRow } from "./rows";
import type { Step } from "./take-turns";

/** The row that counts the attempts themselves. */
const ATTEMPTS = "";

/** How long a machine that has gone silent may keep that row from the others. A solver has ten seconds for each program. */
const LONGEST_SILENCE = { solver: "60s", exposure: "15s" };

const addExposure = sql(
  `insert into ogive.test_exposures as x (catalog_id, test_id, item_id, count) values ($catalogRowId, $testId, $itemId, $count)
   on conflict (catalog_id, test_id, item_id) do update set count = x.count + $count
   returning set_config('idle_in_transaction_session_timeout', $silence, true)`,
);

/**
 * Runs a step of the engine with what it needs from outside. Under a live cap on exposure, a step keeps the test's
 * others waiting until its transaction ends, so that no two learners are given an item's last use. Previews are not counted.
 */
export async function runStep(
  { db, takeTurn }: Step,
  { catalogRowId, testId, isPreview }: Pick<AttemptRow, "catalogRowId" | "testId" | "isPreview">,
  test: Test,
  { isFirst = false, elapsedSeconds = 0 },
  step: (context: StepContext) => Attempt,
): Promise<Attempt> {
  const isCapped = liveCapOf(test) !== undefined && !isPreview;
  const wait = test.design.constraints?.shadow ? "solver" : "exposure";
  if (isCapped || wait === "solver") await takeTurn(wait);
  if (!isCapped) return withSolver((solve) => step({ solve, elapsedSeconds }));

  const add = (itemId: string, count: number) =>
    addExposure.run(db, { catalogRowId, testId, itemId, count, silence: LONGEST_SILENCE[wait] });
  // Writing this row, even with no change, is what keeps the other steps out.
  await add(ATTEMPTS, isFirst ? 1 : 0);
  const rows = await db.testExposure.findMany({
    where: { catalogRowId, testId },
    select: { itemId: true, count: true },
  });
  const counts = new Map(rows.map(({ itemId, count }) => [itemId, count]));
  const exposure = {
    attempts: Math.max(1, counts.get(ATTEMPTS) ?? 0),
    count: ({ id }: { id: string }) => counts.get(id) ?? 0,
  };
  const attempt = await withSolver((solve) => step({ solve, elapsedSeconds, exposure }));
  if (attempt.next) await add(attempt.next.itemId, 1);
  return attempt;
}
