/* What has been changed in a test since some of its attempts began, and has not been applied to them. */
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { markedBy } from "@/lib/catalog/questions";
import { askableItems, definitionOf } from "@/lib/catalog/tests/test-bank";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { sum } from "@/lib/engine/math";
import { isOgiveError } from "@/lib/errors";
import type { Principal } from "../accounts/principal";
import { may } from "../accounts/rights";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import { openTest, type PublishedTest, type TestAddress } from "../testing/find-test";
import { gradingOf, type Grading } from "../testing/grading";
import { readRegrading } from "../testing/regrade-test";
import { findMismarked } from "./find-mismarked";

export interface ChangedKey {
  itemId: string;
  name: string;
  /** How many stored answers today's key marks otherwise. */
  answers: number;
  /** How many of those were given to other words than the question has now. */
  reworded: number;
  underWay: number;
}

export interface UnappliedChanges {
  versionId: string;
  /** The attempts that have other points, another pass mark or other levels than the test has now. */
  grading: { finished: number; underWay: number };
  /** Whether some attempts are marked by later points, pass mark or levels than they began with. */
  isGradingApplied: boolean;
  keys: ChangedKey[];
}

const ATTEMPTS = `ogive.attempts a join ogive.test_enrolments e on e.id = a.enrolment_id`;
const OF_TEST = `e.catalog_id = $catalogRowId and e.test_id = $testId and not e.is_preview`;

const findCohorts = sql(
  `select a.version_id as "versionId", a.finished_at is null as "isOpen", count(*)::int as count,
     coalesce(case when a.finished_at is null then a.progress->'keyVersions' end, '{}') as "keyVersions",
     coalesce(v.number < (select number from ogive.catalog_versions where id = $appliedId), false) as "isRegraded"
   from ${ATTEMPTS} join ogive.catalog_versions v on v.id = a.version_id where ${OF_TEST} group by 1, 2, 4, 5`,
  {
    versionId: z.string(),
    isOpen: z.boolean(),
    count: z.int(),
    keyVersions: z.record(z.string(), z.string()),
    isRegraded: z.boolean(),
  },
);

const findCorrected = sql(
  `select distinct r.item_id as "itemId" from ${ATTEMPTS} join ogive.responses r on r.attempt_id = a.id
   where ${OF_TEST} and r.corrected is not null`,
  { itemId: z.string() },
);

function rulesOf({ test, scheme, definition }: Grading): unknown {
  const { cuts, levels } = definition.design.report ?? {};
  const marks = test.form.type === "fixed" && [scheme.passPercent, askableItems(test).map(scheme.pointsOf)];
  return [cuts, levels, marks];
}

const NOT_OF_THE_KEY = new Set(["prompt", "hints", "explanation", "feedback", "shuffle"]);

function isKeyChanged(then: Version, now: Version, itemId: string): boolean {
  const before = then.items.get(itemId)?.content;
  const after = now.items.get(itemId)?.content;
  if (!before || before.type !== after?.type || markedBy(after) !== "key") return false;
  const keyOf = (content: object) => Object.entries(content).filter(([field]) => !NOT_OF_THE_KEY.has(field));
  return !isDeepStrictEqual(keyOf(before), keyOf(after));
}

/** `underWay` has each item whose key may have changed, with how many open attempts would still use the old one. */
async function changedKeys({ catalog, version, definition }: PublishedTest, underWay: Map<string, number>) {
  const keys: ChangedKey[] = [];
  for (const [itemId, open] of underWay) {
    const mismarked = await findMismarked(catalog.rowId, version, itemId, definition.test_id);
    if (mismarked.length + open === 0) continue;
    keys.push({
      itemId,
      name: version.items.get(itemId)?.display_name || itemId,
      answers: mismarked.length,
      reworded: mismarked.filter(({ isSameQuestion }) => !isSameQuestion).length,
      underWay: open,
    });
  }
  return keys;
}

export async function readUnappliedChanges(principal: Principal, address: TestAddress): Promise<UnappliedChanges> {
  const test = await openTest(principal, address, "catalogs:write");
  const { testId } = address;
  const key = { catalogRowId: test.catalog.rowId, testId };
  const regrading = await readRegrading(key);
  const suspects = new Map((await findCorrected.all(prisma(), key)).map(({ itemId }) => [itemId, 0]));
  const behind: { isOpen: boolean; count: number }[] = [];
  let isGradingApplied = false;

  for (const cohort of await findCohorts.all(prisma(), { ...key, appliedId: regrading.versionId })) {
    const { versionId, isOpen, count, isRegraded } = cohort;
    const by = (later: string | null) =>
      gradingOf({ versionId, testId, regrading: { ...regrading, versionId: later } });
    const own = await by(null);
    const rules = rulesOf(isRegraded ? await by(regrading.versionId) : own);
    if (!isDeepStrictEqual(rules, rulesOf(await by(test.version.id)))) behind.push(cohort);
    isGradingApplied ||= !isDeepStrictEqual(rules, rulesOf(own));

    if (versionId === test.version.id) continue;
    const keyVersions = new Map(Object.entries(cohort.keyVersions));
    for (const itemId of askableItems(own.test)) {
      if (isKeyChanged(await loadVersion(keyVersions.get(itemId) ?? versionId), test.version, itemId))
        suspects.set(itemId, (suspects.get(itemId) ?? 0) + (isOpen ? count : 0));
    }
  }
  const total = (areOpen: boolean) => sum(behind.filter(({ isOpen }) => isOpen === areOpen).map(({ count }) => count));
  return {
    versionId: test.version.id,
    grading: { finished: total(false), underWay: total(true) },
    isGradingApplied,
    keys: await changedKeys(test, suspects),
  };
}

/** Nothing for someone who may not apply them, nor of a test that has been removed. */
export async function changesToOffer(
  principal: Principal,
  address: TestAddress,
): Promise<UnappliedChanges | undefined> {
  if (!may(principal, "catalogs:write", address)) return undefined;
  return readUnappliedChanges(principal, address).catch((error: unknown) => {
    if (isOgiveError(error) && error.code === "not_found") return undefined;
    throw error;
  });
}

const takenOnEarlierVersions = sql(
  `select distinct e.test_id as "testId" from ${ATTEMPTS}
   where e.catalog_id = $rowId and not e.is_preview and a.version_id <> $versionId`,
  { testId: z.string() },
);

/** A course's tests, each with the count of its new keys that some attempt is not marked by. */
export async function listChangedKeys(
  principal: Principal,
  { workspaceId, catalogId }: CatalogAddress,
): Promise<{ testId: string; title: string; count: number }[]> {
  const { rowId, versionId } = await openCatalog(principal, { workspaceId, catalogId }, "catalogs:write");
  const tests = [];
  for (const { testId } of await takenOnEarlierVersions.all(prisma(), { rowId, versionId })) {
    const definition = definitionOf(await loadVersion(versionId), testId);
    if (!definition) continue;
    const { keys } = await readUnappliedChanges(principal, { workspaceId, catalogId, testId });
    tests.push({ testId, title: definition.display_name || testId, count: keys.length });
  }
  return tests;
}
