import { z } from "zod";
import { compileInStages, retiredPlacements, type Course } from "@/lib/catalog/course";
import { validateInStages } from "@/lib/catalog/validate";
import { transaction, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure, invalidInput, within } from "@/lib/errors";
import { texProblems } from "@/lib/formats/tex-problems";
import { audit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { inTurns } from "../in-turns";
import { findTestProblems } from "./check-test";
import { addFirstEditor } from "./editors";
import { hashInputs, loadVersion, toStore, versionCache, type StoredDocument } from "./versions";

/** The course, or a 400 with every problem in it, down to a test whose blueprint cannot be met. */
export async function courseOf(document: unknown): Promise<Course> {
  const checked = await inTurns(validateInStages(document));
  if (!checked.ok) throw invalidInput("The catalog", checked.problems);
  const course = await inTurns(compileInStages(checked.value));
  const problems = await inTurns(texProblems(course.catalog));
  for (const [at, definition] of (course.catalog.tests ?? []).entries()) {
    problems.push(...within(`tests[${at}]`, await findTestProblems(course, definition)));
  }
  if (problems.length > 0) throw invalidInput("The catalog", problems);
  return course;
}

export const countWithoutContent = ({ catalog }: Course): number =>
  catalog.items.filter(({ content }) => !content).length;

export function countsOf({ catalog, whole }: Course): { topics: number; questions: number; cards: number } {
  const questions = catalog.items.filter((item) => item.scorable).length;
  return { topics: whole.topics.size, questions, cards: catalog.items.length - questions };
}

interface VersionRow {
  id: string;
  number: number;
}

const retirePlacements = sql(
  `insert into ogive.retired_placements (catalog_id, item_id, topic_id)
   select $catalogRowId, * from unnest($itemIds::text[], $topicIds::text[]) on conflict do nothing`,
);

/** Not by Prisma, which would copy a large document several times on the request thread. */
const insertVersion = sql(
  `insert into ogive.catalog_versions (catalog_id, number, document, document_hash, display_name, description, topic_count,
     question_count, card_count, test_ids, author_name, note)
   values ($catalogRowId, $number, $text, $hash, $name, $description, $topics, $questions, $cards, $testIds, $authorName, $note)
   returning id, number`,
  { id: z.string(), number: z.int() },
);

async function addVersion(
  db: Transaction,
  catalogRowId: string,
  course: Course,
  { text, hash }: StoredDocument,
  { authorName, note }: { authorName?: string; note?: string },
): Promise<VersionRow> {
  const select = { id: true, number: true, documentHash: true };
  const latest = await db.catalogVersion.findFirst({ where: { catalogRowId }, orderBy: { number: "desc" }, select });
  if (latest?.documentHash === hash) return latest;

  if (latest) {
    const retired = retiredPlacements(await loadVersion(latest.id, db), course);
    const itemIds = retired.map(({ itemId }) => itemId);
    const topicIds = retired.map(({ topicId }) => topicId);
    await retirePlacements.run(db, { catalogRowId, itemIds, topicIds });
  }
  const { display_name: name, description, tests = [] } = course.catalog;
  return insertVersion.one(db, {
    ...countsOf(course),
    catalogRowId,
    number: (latest?.number ?? 0) + 1,
    text,
    hash,
    name,
    description,
    testIds: tests.map(({ test_id }) => test_id),
    authorName,
    note,
  });
}

/** It locks the row, so simultaneous uploads take turns. `xmax` is 0 in a row that was inserted, not updated. */
const upsertCatalog = sql(
  `insert into ogive.catalogs as c (workspace_id, external_id, is_public)
   values ($workspaceId, $catalogId, coalesce($isPublic, false))
   on conflict (workspace_id, external_id) do update set is_public = coalesce($isPublic, c.is_public),
     link_salt = case when $isPublic then null else c.link_salt end
   returning id, current_version_id as current, xmax = 0 as "isNew",
     (select is_public from ogive.catalogs where id = c.id) as "wasPublic"`,
  { id: z.string(), current: z.string().nullable(), isNew: z.boolean(), wasPublic: z.boolean().nullable() },
);

interface PublishOptions {
  isPublic?: boolean;
  /** An edit names the version that it began from, or null for none, so as not to undo one published since. */
  basedOn?: string | null;
  /** What changed, for the course's history. */
  note?: string;
  /** Runs in the same transaction. If it throws, nothing is published. */
  alongside?: (db: Transaction, versionId: string) => Promise<void>;
}

/**
 * Makes the document the catalog's current version, or throws every problem in it and changes nothing. A document equal
 * to the last one adds no version. A new catalog is for members only, unless `isPublic` says otherwise.
 */
export async function publishCatalog(
  principal: Principal,
  workspaceId: string,
  document: unknown,
  { isPublic, basedOn, note, alongside }: PublishOptions = {},
): Promise<{ catalogId: string; version: number }> {
  authorize(principal, "catalogs:create", { workspaceId });
  const course = await courseOf(document);
  const catalogId = course.catalog.catalog_id;
  const stored = await toStore(document);
  const inputsHash = await hashInputs(course);
  const version = await transaction(async (db) => {
    const catalog = await upsertCatalog.one(db, { workspaceId, catalogId, isPublic });
    // A deleted course is still its editors', since its learners' answers would count again.
    if (catalog.isNew) await addFirstEditor(db, principal, catalog.id);
    else authorize(principal, "catalogs:write", { workspaceId, catalogId });
    if (basedOn !== undefined && catalog.current !== basedOn) throw failure("conflict", "course_just_changed");
    const authorName = principal.kind === "person" ? principal.name : undefined;
    const added = await addVersion(db, catalog.id, course, stored, { authorName, note });
    await db.catalog.update({ where: { id: catalog.id }, data: { currentVersionId: added.id } });
    const detail = `Published version ${added.number} of ${catalogId}${note ? `: ${note}` : ""}`;
    if (added.id !== catalog.current) await audit(db, principal, workspaceId, "publish", detail);
    if (isPublic !== undefined && isPublic !== (catalog.wasPublic ?? false))
      await audit(db, principal, workspaceId, "visibility", `Made ${catalogId} ${isPublic ? "public" : "private"}`);
    await alongside?.(db, added.id);
    return added;
  });
  versionCache().set(version.id, { ...course, id: version.id, inputsHash });
  return { catalogId, version: version.number };
}
