import { z } from "zod";
import { contentAsAsked } from "@/lib/catalog/variables/asked";
import type { VariantValues } from "@/lib/catalog/variables/variant";
import { prisma } from "@/lib/db/prisma";
import { absentIfNull, sql, storedObject } from "@/lib/db/sql";
import type { SafeHtml } from "@/lib/formats/markdown";
import type { VisibleLearners } from "../accounts/visible-learners";
import { loadVersion } from "../catalogs/versions";
import { render } from "../questions/present";

const writtenColumns = {
  /** Of the response. */
  id: z.string(),
  revision: z.int(),
  itemId: z.string(),
  versionId: z.string(),
  testId: z.string().nullable(),
  userId: z.string(),
  learner: z.string(),
  /** Of its attempt. */
  startedAt: z.date().nullable(),
  assignmentIds: z.array(z.string()),
  writtenAt: z.date(),
  response: z.string(),
  variantValues: absentIfNull(storedObject<VariantValues>()),
  /** From 0 to 1; null until it is marked. */
  mark: z.number().nullable(),
  comment: z.string().nullable(),
};

export type WrittenRow = z.output<z.ZodObject<typeof writtenColumns>>;

export interface WrittenAnswer extends WrittenRow {
  /** As the learner saw it. */
  prompt: SafeHtml;
  testName?: string;
}

/** An attempt's answers wait until it is finished. */
const WRITTEN = `ogive.responses r
  left join ogive.enrolments e on e.id = r.enrolment_id
  left join ogive.attempts a on a.id = r.attempt_id
  left join ogive.test_enrolments t on t.id = a.enrolment_id
  left join ogive.people p on p.id = coalesce(e.person_id, t.person_id)
  where r.catalog_id = $catalogRowId and r.needs_marker and not r.is_preview
    and (r.attempt_id is null or a.finished_at is not null) and ($learners::text[] is null or r.user_id = any($learners))`;

const SELECT_WRITTEN = `select r.id, r.revision, r.item_id as "itemId", r.version_id as "versionId", t.test_id as "testId",
    r.user_id as "userId", coalesce(p.name, r.user_id) as learner, coalesce(a.finished_at, r.answered_at) as "writtenAt", r.variant_values as "variantValues",
    a.started_at as "startedAt", coalesce(a.assignment_ids, '{}') as "assignmentIds",
    r.entered as response, r.mark, r.comment
  from ${WRITTEN}`;

const PAGE = "r.attempt_id, r.answered_at, r.id limit $limit offset $offset";

const lists = {
  /** Question by question, so that each is marked to one standard. */
  waiting: sql(`${SELECT_WRITTEN} and r.mark is null order by r.item_id, "writtenAt", ${PAGE}`, writtenColumns),
  marked: sql(`${SELECT_WRITTEN} and r.mark is not null order by "writtenAt" desc, ${PAGE}`, writtenColumns),
  all: sql(`${SELECT_WRITTEN} order by "writtenAt" desc, ${PAGE}`, writtenColumns),
};

const byId = sql(`${SELECT_WRITTEN} and r.id = $id`, writtenColumns);

const counts = sql(`select (count(*) - count(r.mark))::int as waiting, count(r.mark)::int as marked from ${WRITTEN}`, {
  waiting: z.int(),
  marked: z.int(),
});

/** Some learners of a course. */
interface Writers {
  rowId: string;
  learners: Pick<VisibleLearners, "ids">;
}

const whose = ({ rowId, learners }: Writers) => ({ catalogRowId: rowId, learners: learners.ids });

export const listWritten = (
  writers: Writers,
  list: keyof typeof lists,
  { limit, offset = 0 }: { limit?: number; offset?: number } = {},
): Promise<WrittenRow[]> => lists[list].all(prisma(), { ...whose(writers), limit, offset });

export const findWritten = (writers: Writers, id: string): Promise<WrittenRow | undefined> =>
  byId.first(prisma(), { ...whose(writers), id });

export const countWritten = (writers: Writers): Promise<{ waiting: number; marked: number }> =>
  counts.one(prisma(), whose(writers));

export async function withQuestion(row: WrittenRow): Promise<WrittenAnswer> {
  const version = await loadVersion(row.versionId);
  const testName = version.catalog.tests?.find(({ test_id }) => test_id === row.testId)?.display_name;
  return { ...row, testName, prompt: render(contentAsAsked(version, row.itemId, row)?.prompt ?? "") };
}
