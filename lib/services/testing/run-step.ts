import type { Attempt } from "@/lib/engine/testing/attempt";
import { liveCapOf } from "@/lib/engine/testing/select/preferences";
import type { Surroundings } from "@/lib/engine/testing/situation";
import type { Test } from "@/lib/engine/testing/test";
import { withSolver } from "../jobs/threads";
import type { AttemptRow } from "./rows";
import type { StepTransaction } from "./take-turns";

/** The row that counts the attempts themselves. */
const ATTEMPTS = "";

/** How long a machine that has gone silent may keep that row from the others. A solver has ten seconds for each program. */
const LONGEST_SILENCE = { solver: "60s", exposure: "15s" };

/**
 * Runs a step of the engine with what it needs from outside. Under a live cap on exposure, a step keeps the test's
 * others waiting until `db`'s transaction ends, so that no two learners are given an item's last use. Previews are not counted.
 */
export async function runStep(
  db: StepTransaction,
  { catalogRowId, testId, isPreview }: Pick<AttemptRow, "catalogRowId" | "testId" | "isPreview">,
  test: Test,
  { isFirst = false, elapsedSeconds = 0 },
  step: (surroundings: Surroundings) => Attempt,
): Promise<Attempt> {
  const isCapped = liveCapOf(test) !== undefined && !isPreview;
  const wait = test.design.constraints?.shadow ? "solver" : "exposure";
  if (isCapped || wait === "solver") db.takeTurn(wait);
  if (!isCapped) return withSolver((solve) => step({ solve, elapsedSeconds }));

  const add = (itemId: string, count: number) =>
    db.query(
      `insert into ogive.test_exposures as x (catalog_id, test_id, item_id, count) values ($1, $2, $3, $4)
       on conflict (catalog_id, test_id, item_id) do update set count = x.count + $4
       returning set_config('idle_in_transaction_session_timeout', $5, true)`,
      [catalogRowId, testId, itemId, count, LONGEST_SILENCE[wait]],
    );
  // Writing this row, even with no change, is what keeps the other steps out.
  await add(ATTEMPTS, isFirst ? 1 : 0);
  const { rows } = await db.query<{ id: string; count: number }>(
    "select item_id as id, count from ogive.test_exposures where catalog_id = $1 and test_id = $2",
    [catalogRowId, testId],
  );
  const counts = new Map(rows.map(({ id, count }) => [id, count]));
  const exposure = {
    attempts: Math.max(1, counts.get(ATTEMPTS) ?? 0),
    count: ({ id }: { id: string }) => counts.get(id) ?? 0,
  };
  const attempt = await withSolver((solve) => step({ solve, elapsedSeconds, exposure }));
  if (attempt.next) await add(attempt.next.itemId, 1);
  return attempt;
}
