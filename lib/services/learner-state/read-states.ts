import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql, type Statement } from "@/lib/db/sql";
import { authorize } from "../accounts/rights";
import { loadVersion } from "../catalogs/versions";
import type { Bearer } from "../connections/identify-bearer";
import { sha256 } from "../tokens";
import { addressesOf, type ItemAddress } from "./item-address";
import { stepsOf } from "./list-items";

export interface StateQuery {
  userId?: string;
  itemId?: string;
  /** Only what has changed at or after this time, in milliseconds since 1970. */
  since?: number;
  /** The `next` of the page before. */
  after?: string;
  limit: number;
}

export type ItemState = ItemAddress & { userId: string } & (
    { steps: { id: string; completed: boolean }[] } | { completed: boolean }
  );

export interface StatePage {
  /** Changes whenever the page would. */
  stamp: string;
  next?: string;
}

const stampColumns = {
  id: z.string(),
  versionId: z.string(),
  /** How much is complete, which only grows. */
  completions: z.int(),
};

const stateColumns = {
  ...stampColumns,
  workspaceId: z.string(),
  catalogId: z.string(),
  testId: z.string().nullable(),
  userId: z.string(),
  completedTopicIds: z.array(z.string()),
};

type Row = z.output<z.ZodObject<typeof stampColumns>>;

const STAMP = `s.id, c.current_version_id as "versionId", s.completions`;
const STATE = `${STAMP}, c.workspace_id as "workspaceId", c.external_id as "catalogId", s.user_id as "userId",
  s.test_id as "testId", s.completed_topic_ids as "completedTopicIds"`;

/** A new version may have other steps, so it counts as a change. */
const PAGE = `from (
    select id, catalog_id, user_id, is_preview, changed_at, null as test_id, completed_topic_ids,
      cardinality(completed_topic_ids) as completions from ogive.enrolments
    union all
    select id, catalog_id, user_id, is_preview, changed_at, test_id, '{}', is_completed::int from ogive.test_enrolments
  ) s join ogive.catalogs c on c.id = s.catalog_id join ogive.catalog_versions v on v.id = c.current_version_id
  where not s.is_preview and (s.test_id is null or s.test_id = any(v.test_ids))
    and ($items::text[] is null or concat_ws(' ', c.workspace_id, c.external_id, s.test_id) = any($items))
    and ($since::timestamptz is null or greatest(s.changed_at, v.created_at) >= $since)`;

/** A statement for each kind of bearer, so that each is planned for the index that it needs. */
function statementsFor<Columns extends z.ZodRawShape>(selection: string, columns: Columns) {
  const statement = (whose: string) =>
    sql(`select ${selection} ${PAGE} and ${whose} order by s.id limit $limit`, columns, { isPrepared: true });
  const IS_LATER = "($after::uuid is null or s.id > $after)";
  return {
    workspace: statement(`c.workspace_id = $workspaceId and ${IS_LATER}`),
    learner: statement(`c.workspace_id = $workspaceId and s.user_id = $userId and ${IS_LATER}`),
    own: statement(`s.user_id = $userId and ${IS_LATER} and (c.is_public or c.link_salt is not null or s.test_id is not null
      or c.workspace_id in (select workspace_id from ogive.memberships where person_id = $personId))`),
  };
}

const stamps = statementsFor(STAMP, stampColumns);
const fullStates = statementsFor(STATE, stateColumns);

/** One more row than the page holds, to tell whether another follows. */
async function selectPage<Selected>(
  statements: Record<keyof typeof stamps, Statement<Selected>>,
  bearer: Bearer,
  { userId, itemId, since, after, limit }: StateQuery,
): Promise<Selected[]> {
  const addresses = itemId === undefined ? undefined : addressesOf(itemId, bearer);
  const page = {
    items: addresses?.map(({ workspaceId, catalogId, testId }) => [workspaceId, catalogId, testId].join(" ").trim()),
    since: since === undefined ? undefined : new Date(since).toISOString(),
    after,
    limit: limit + 1,
  };
  if (bearer.kind === "key") {
    authorize(bearer, "state:read", bearer);
    const statement = userId === undefined ? statements.workspace : statements.learner;
    return statement.all(prisma(), { ...page, workspaceId: bearer.workspaceId, userId });
  }
  const learner = bearer.kind === "app" ? bearer.learner : undefined;
  if (!learner || (userId ?? learner.userId) !== learner.userId) return [];
  return statements.own.all(prisma(), { ...page, userId: learner.personId, personId: learner.personId });
}

const learnerName = (bearer: Bearer) => (bearer.kind === "app" ? bearer.learner?.userId : undefined);

function pageOf(rows: readonly Row[], bearer: Bearer, { limit }: StateQuery): StatePage {
  const shown = rows.slice(0, limit);
  const next = rows.length > limit ? shown.at(-1)?.id : undefined;
  const marks = shown.map(({ id, versionId, completions }) => [id, versionId, completions]);
  return { next, stamp: sha256(JSON.stringify([bearer.kind, learnerName(bearer), next, marks])) };
}

/** Enough to answer an unchanged poll: it reads no catalog and no list of topics. */
export async function readStatePage(bearer: Bearer, query: StateQuery): Promise<StatePage> {
  return pageOf(await selectPage(stamps, bearer, query), bearer, query);
}

/** A key's view is its workspace's learners, an app's is its one learner, and a stranger's is empty. */
export async function readStates(bearer: Bearer, query: StateQuery): Promise<StatePage & { states: ItemState[] }> {
  const rows = await selectPage(fullStates, bearer, query);
  const states: ItemState[] = [];
  for (const { workspaceId, catalogId, testId, versionId, completedTopicIds, completions, ...row } of rows.slice(
    0,
    query.limit,
  )) {
    const entry = { workspaceId, catalogId, userId: learnerName(bearer) ?? row.userId };
    const completed = new Set(completedTopicIds);
    if (testId !== null) states.push({ ...entry, testId, completed: completions > 0 });
    else
      states.push({
        ...entry,
        steps: stepsOf(await loadVersion(versionId)).map(({ id }) => ({ id, completed: completed.has(id) })),
      });
  }
  return { ...pageOf(rows, bearer, query), states };
}
