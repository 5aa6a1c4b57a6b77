/* Changes to the marking of a test that reach attempts already begun. These check no rights and audit nothing. */
import { z } from "zod";
import { prisma, transaction, type Db, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { gradingOf, marksOfAttempt, resultOfAttempt } from "./grading";
import { ATTEMPT, ATTEMPT_TABLES, attemptColumns, withAnswers, type Regrading } from "./rows";
import { saveAccepted } from "./with-attempt";

interface TestKey {
  catalogRowId: string;
  testId: string;
}

const regradingColumns = {
  versionId: z.string().nullable(),
  dropped: z.array(z.string()),
  accepted: z.array(z.string()),
};

const findRegrading = sql(
  `select version_id as "versionId", dropped, accepted from ogive.test_regradings where catalog_id = $catalogRowId and test_id = $testId`,
  regradingColumns,
);

export async function readRegrading({ catalogRowId, testId }: TestKey, db: Db = prisma()): Promise<Regrading> {
  return (await findRegrading.first(db, { catalogRowId, testId })) ?? { versionId: null, dropped: [], accepted: [] };
}

const lockRegrading = sql(
  `insert into ogive.test_regradings (catalog_id, test_id) values ($catalogRowId, $testId)
   on conflict (catalog_id, test_id) do update set test_id = excluded.test_id
   returning version_id as "versionId", dropped, accepted`,
  regradingColumns,
);

/** Open attempts too: one that is being handed in at this moment has read the regrading as it was. */
const saveRegrading = sql(
  `with regrading as (
     update ogive.test_regradings set version_id = $versionId, dropped = $dropped, accepted = $accepted
     where catalog_id = $catalogRowId and test_id = $testId
   )
   update ogive.attempts set owes_marks = true where id in (
     select a.id from ogive.attempts a join ogive.test_enrolments e on e.id = a.enrolment_id
     where e.catalog_id = $catalogRowId and e.test_id = $testId order by a.id for no key update of a)`,
);

/**
 * Drops or restores questions, accepts answers, or applies a version's points and pass mark to the attempts begun before
 * it, and marks the test's attempts again. Returning an earlier regrading undoes it. What `change` leaves out stays, and
 * what it writes commits with it.
 */
export async function regradeTest(
  { catalogRowId, testId }: TestKey,
  change: (current: Regrading, db: Transaction) => Partial<Regrading> | Promise<Partial<Regrading>>,
): Promise<void> {
  await transaction(async (db) => {
    const current = await lockRegrading.one(db, { catalogRowId, testId });
    const { versionId, dropped, accepted } = { ...current, ...(await change(current, db)) };
    await saveRegrading.run(db, { catalogRowId, testId, versionId, accepted, dropped: [...new Set(dropped)] });
  });
  await refreshMarks({ catalogRowId, testId });
}

const ATTEMPTS_AT_ONCE = 100;

const lockOwing = sql(
  `select a.id from ogive.attempts a join ogive.test_enrolments e on e.id = a.enrolment_id
   where a.owes_marks and ($catalogRowId::uuid is null or e.catalog_id = $catalogRowId)
     and ($testId::text is null or e.test_id = $testId) and ($userId::text is null or e.user_id = $userId)
   order by a.id limit ${ATTEMPTS_AT_ONCE} for no key update of a`,
  { id: z.string() },
);

const findAttempts = sql(`select ${ATTEMPT} from ${ATTEMPT_TABLES} where a.id = any($ids::uuid[])`, attemptColumns);

const saveMarks = sql(
  `update ogive.attempts a set marks = x.marks, result = coalesce(x.result, a.result), owes_marks = false
   from jsonb_to_recordset($attempts) as x(id uuid, marks jsonb, result jsonb) where a.id = x.id`,
);

/** Brings `attempts.marks` up to date after a regrading, or an upgrade from a release that had no marks. */
export async function refreshMarks({ catalogRowId, testId, userId }: Partial<TestKey> & { userId?: string }) {
  const refreshSome = async (db: Transaction): Promise<boolean> => {
    const ids = (await lockOwing.all(db, { catalogRowId, testId, userId })).map(({ id }) => id);
    if (ids.length === 0) return false;
    const attempts = [];
    for (const found of await findAttempts.all(db, { ids })) {
      const row = withAnswers(found);
      const grading = await gradingOf(row, db);
      if (row.regrading) await saveAccepted(db, row, grading);
      const result = row.regrading && row.result ? resultOfAttempt(row, grading) : undefined;
      attempts.push({ id: row.id, marks: marksOfAttempt(row, grading), result });
    }
    await saveMarks.run(db, { attempts: JSON.stringify(attempts) });
    return true;
  };
  // Nearly always there is none, and a transaction would cost three trips to the database.
  let hasMore =
    (await prisma().attempt.count({
      where: { owesMarks: true, enrolment: { catalogRowId, testId, userId } },
      take: 1,
    })) > 0;
  while (hasMore) hasMore = await transaction(refreshSome);
}

const setKeyVersion = sql(
  `update ogive.attempts set progress = progress || jsonb_build_object('keyVersions',
     jsonb_strip_nulls(coalesce(progress->'keyVersions', '{}') || jsonb_build_object($itemId::text, $versionId::text)))
   where id in (
     select a.id from ogive.attempts a join ogive.test_enrolments e on e.id = a.enrolment_id
     where a.finished_at is null and e.catalog_id = $catalogRowId and ($testId::text is null or e.test_id = $testId)
     order by a.id for no key update of a)`,
);

/**
 * Has the attempts under way mark an item, once it is answered, by a version's key; with null, by their own again. Call
 * it before regrading the answers that are stored, so that none falls between the two.
 */
export async function correctKeyUnderWay(
  { catalogRowId, testId, itemId }: { catalogRowId: string; testId?: string; itemId: string },
  versionId: string | null,
): Promise<void> {
  await setKeyVersion.run(prisma(), { catalogRowId, testId, itemId, versionId });
}
