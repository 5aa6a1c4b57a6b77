import { compileInStages, retiredPlacements, type Course } from "@/lib/catalog/course";
import { validateInStages } from "@/lib/catalog/validate";
import { inTransaction, pool, type Queryable } from "@/lib/db/pool";
import { invalidInput, OgiveError, within, type Problem } from "@/lib/errors";
import { authorize, type Principal } from "../accounts/principal";
import { audit } from "../audit";
import { findTestProblems } from "../testing/check-test";
import { inTurns } from "../in-turns";
import { hashInputs, loadVersion, toStore, versionCache, type StoredDocument } from "./versions";

/** The course, or a 400 with every problem in it, down to a test whose blueprint cannot be met. */
export async function courseOf(document: unknown): Promise<Course> {
  const checked = await inTurns(validateInStages(document));
  if (!checked.ok) throw invalidInput("The catalog", checked.problems);
  const course = await inTurns(compileInStages(checked.value));
  const problems: Problem[] = [];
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

function only<Row>({ rows }: { rows: Row[] }): Row {
  if (!rows[0]) throw new Error("An insert returned no row");
  return rows[0];
}

async function addVersion(
  db: Queryable,
  rowId: string,
  course: Course,
  { text, hash }: StoredDocument,
  { authorName, note }: { authorName?: string; note?: string },
): Promise<VersionRow> {
  const { rows } = await db.query<VersionRow & { hash: string }>(
    `select id, number, document_hash as hash from ogive.catalog_versions
     where catalog_id = $1 order by number desc limit 1`,
    [rowId],
  );
  const [latest] = rows;
  if (latest?.hash === hash) return latest;

  if (latest) {
    const retired = retiredPlacements(await loadVersion(latest.id, db), course);
    await db.query(
      `insert into ogive.retired_placements (catalog_id, item_id, topic_id)
       select $1, * from unnest($2::text[], $3::text[]) on conflict do nothing`,
      [rowId, retired.map(({ itemId }) => itemId), retired.map(({ topicId }) => topicId)],
    );
  }
  const { topics, questions, cards } = countsOf(course);
  const { display_name, description, tests = [] } = course.catalog;
  return only(
    await db.query<VersionRow>(
      `insert into ogive.catalog_versions
         (catalog_id, number, document, document_hash, display_name, description, topic_count, question_count, card_count,
          test_ids, author_name, note)
       values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12) returning id, number`,
      [
        rowId,
        (latest?.number ?? 0) + 1,
        text,
        hash,
        display_name,
        description,
        topics,
        questions,
        cards,
        tests.map(({ test_id }) => test_id),
        authorName,
        note,
      ],
    ),
  );
}

interface PublishOptions {
  isPublic?: boolean;
  /** An edit names the version that it began from, or null for none, so as not to undo one published since. */
  basedOn?: string | null;
  /** What changed, for the course's history. */
  note?: string;
  /** Runs in the same transaction. If it throws, nothing is published. */
  alongside?: (db: Queryable, versionId: string) => Promise<void>;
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
  authorize(principal, workspaceId, "catalogs:write");
  const course = await courseOf(document);
  const catalogId = course.catalog.catalog_id;
  const [stored, inputsHash] = [await toStore(document), await hashInputs(course)];
  const version = await inTransaction(pool(), async (db) => {
    // The upsert locks the row, so simultaneous uploads take turns.
    const catalog = only(
      await db.query<{ id: string; current: string | null; wasPublic: boolean | null }>(
        `insert into ogive.catalogs as c (workspace_id, external_id, is_public) values ($1, $2, coalesce($3, false))
         on conflict (workspace_id, external_id) do update set is_public = coalesce($3, c.is_public),
           link_salt = case when $3 then null else c.link_salt end
         returning id, current_version_id as current, (select is_public from ogive.catalogs where id = c.id) as "wasPublic"`,
        [workspaceId, catalogId, isPublic],
      ),
    );
    if (basedOn !== undefined && catalog.current !== basedOn)
      throw new OgiveError("conflict", "The course has just been changed. Try again.");
    const authorName = principal.kind === "person" ? principal.name : undefined;
    const added = await addVersion(db, catalog.id, course, stored, { authorName, note });
    await db.query("update ogive.catalogs set current_version_id = $2 where id = $1", [catalog.id, added.id]);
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
