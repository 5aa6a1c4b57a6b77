import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { testFormSchema, testSchema, type TestDefinition } from "@/lib/catalog/tests/schema";
import {
  askableItems,
  endsAtDifferentLengths,
  itemsWithoutContent,
  longestLength,
  runnableTest,
  testBankOf,
} from "@/lib/catalog/tests/test-bank";
import { prisma } from "@/lib/db/prisma";
import { reportingScale } from "@/lib/engine/testing/result";
import { failure, invalidInput, problem, type Problem } from "@/lib/errors";
import { check, isRecord, withoutNulls } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { findTestProblems } from "../catalogs/check-test";
import { openCatalog, type CatalogAddress, type PublishedCatalog } from "../catalogs/find-catalog";
import { publishCatalog } from "../catalogs/publish-catalog";
import { loadVersion, readDocument, type Version } from "../catalogs/versions";
import { noSuchTest, type TestAddress } from "./find-test";

type Fields = Record<string, unknown>;

/** The catalog as it was sent, so that editing a test changes nothing else in it. */
export async function documentOf({ versionId }: PublishedCatalog): Promise<Fields & { tests: Fields[] }> {
  const fields = (await readDocument(versionId)) as Fields;
  return { ...fields, tests: Array.isArray(fields.tests) ? fields.tests.filter(isRecord) : [] };
}

const MOST_SUGGESTIONS = 500;

export interface EditorSource {
  /** JSON Schema of a test, from which the editor makes its form. */
  schema: unknown;
  /** The course's tests as they were written. */
  tests: Fields[];
  /** Values to offer in the form's lists, by the schema's `suggest`. */
  suggestions: Record<string, string[]>;
  /** What people call those that are ids, by `suggest` and then id. */
  names: Record<string, Record<string, string>>;
}

export async function readEditorSource(principal: Principal, address: CatalogAddress): Promise<EditorSource> {
  const catalog = await openCatalog(principal, address, "catalogs:write");
  const version = await loadVersion(catalog.versionId);
  const { items } = testBankOf(version);
  const some = (values: Iterable<string>) => [...new Set(values)].slice(0, MOST_SUGGESTIONS);
  const named = (pairs: [string, string][]) => Object.fromEntries(pairs.slice(0, MOST_SUGGESTIONS));
  return {
    schema: JSON.parse(JSON.stringify(z.toJSONSchema(testFormSchema, { io: "input", unrepresentable: "any" }))),
    tests: (await documentOf(catalog)).tests,
    names: {
      items: named(
        [...version.items.values()].filter(({ scorable }) => scorable).map((item) => [item.item_id, item.display_name]),
      ),
      topics: named([...version.outline].map(([id, { name }]) => [id, name])),
    },
    suggestions: {
      items: some(items.map(({ id }) => id)),
      topics: some(version.outline.keys()),
      tags: some(items.flatMap(({ attributes }) => attributes?.tag ?? [])),
      attributes: some(items.flatMap(({ attributes = {} }) => Object.keys(attributes))),
      values: some(items.flatMap(({ attributes = {} }) => Object.values(attributes).flat())),
    },
  };
}

/** The definition of a draft, or every reason why it could not be published. */
export async function checkDraft(
  version: Version,
  draft: unknown,
): Promise<{ definition?: TestDefinition; problems: Problem[] }> {
  const shape = check(testSchema, withoutNulls(draft));
  if (!shape.ok) return shape;
  const problems = await findTestProblems(version, shape.value);
  return problems.length > 0 ? { problems } : { definition: shape.value, problems };
}

export interface DraftReview {
  problems: Problem[];
  /** Set if there are none. */
  facts?: {
    items: number;
    longest: number;
    withoutContent: number;
    inLessons: number;
    isScored: boolean;
    endsAtDifferentLengths: boolean;
    /** It has points or a pass mark in percent, which only a fixed form uses. */
    hasUnusedMarks: boolean;
    /** A cut that nearly everyone is on one side of, as when theta is typed for a T score. On the scale of the scores. */
    farCut?: { cut: number; mean: number };
  };
}

/** One learner in 740 is beyond it. */
const FAR_THETA = 3;

export async function reviewDraft(principal: Principal, address: CatalogAddress, draft: unknown): Promise<DraftReview> {
  const version = await loadVersion((await openCatalog(principal, address, "catalogs:write")).versionId);
  const { definition, problems } = await checkDraft(version, draft);
  if (!definition) return { problems };
  const test = runnableTest(version, definition);
  const withoutContent = itemsWithoutContent(version, test).length;
  const { delivery, design, grading = {} } = definition;
  const inLessons = delivery.keep_from_lessons
    ? 0
    : askableItems(test).filter((id) => version.playable.items.has(id)).length;
  const { mean, sd } = reportingScale(design);
  const farTheta = design.report?.cuts?.find((cut) => Math.abs(cut) > FAR_THETA);
  return {
    problems,
    facts: {
      inLessons,
      items: test.allowed.size,
      longest: longestLength(test),
      withoutContent,
      isScored: test.scales.length > 0,
      endsAtDifferentLengths: endsAtDifferentLengths(definition),
      hasUnusedMarks: test.form.type !== "fixed" && Object.keys(grading).length > 0,
      farCut: farTheta === undefined ? undefined : { cut: mean + sd * farTheta, mean },
    },
  };
}

/** Publishes a version with the draft in place of `original`, or added if there is none. Returns the test's id. */
export async function saveDraft(
  principal: Principal,
  address: CatalogAddress,
  draft: unknown,
  original: unknown,
): Promise<string> {
  const catalog = await openCatalog(principal, address, "catalogs:write");
  const { definition, problems } = await checkDraft(await loadVersion(catalog.versionId), draft);
  if (!definition || !isRecord(draft)) throw invalidInput("The test", problems);
  const document = await documentOf(catalog);
  const at = document.tests.findIndex((test) => isDeepStrictEqual(test, original));
  if (original && at < 0) throw failure("conflict", "test_just_changed");
  if (at >= 0 && document.tests[at]?.test_id !== definition.test_id)
    throw invalidInput("The test", [problem("test_id", "test_id_is_fixed")]);
  if (document.tests.some(({ test_id }, other) => test_id === definition.test_id && other !== at)) {
    throw invalidInput("The test", [{ path: "test_id", message: "is the id of another test of this course" }]);
  }
  const tests = at < 0 ? [...document.tests, draft] : document.tests.with(at, draft);
  await publishCatalog(principal, address.workspaceId, { ...document, tests }, { basedOn: catalog.versionId });
  return definition.test_id;
}

/** Its results are kept. It stays while it is set for a class that is not archived. */
export async function removeTest(principal: Principal, address: TestAddress): Promise<void> {
  const catalog = await openCatalog(principal, address, "catalogs:write");
  const document = await documentOf(catalog);
  const tests = document.tests.filter(({ test_id }) => test_id !== address.testId);
  if (tests.length === document.tests.length) throw noSuchTest();
  const assignments = await prisma().assignment.count({
    where: { catalogRowId: catalog.rowId, testId: address.testId, removedAt: null, class: { archivedAt: null } },
  });
  if (assignments > 0) throw failure("conflict", "test_is_set", { count: assignments });
  await publishCatalog(principal, address.workspaceId, { ...document, tests }, { basedOn: catalog.versionId });
}
