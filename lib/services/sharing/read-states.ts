import { pool, prepared } from "@/lib/db/pool";
import { authorize } from "../accounts/principal";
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

export type SharedState = ItemAddress & { userId: string } & (
    { steps: { id: string; completed: boolean }[] } | { completed: boolean }
  );

export interface StatePage {
  /** Changes whenever the page would. */
  stamp: string;
  next?: string;
}

interface Row {
  id: string;
  versionId: string;
  /** How much is complete, which only grows. */
  completions: number;
}

interface FullRow extends Row {
  workspaceId: string;
  catalogId: string;
  testId: string | null;
  userId: string;
  completedTopicIds: string[];
}

const stampColumns = `s.id, c.current_version_id as "versionId", s.completions`;
const stateColumns = `c.workspace_id as "workspaceId", c.external_id as "catalogId", s.user_id as "userId",
  s.test_id as "testId", s.completed_topic_ids as "completedTopicIds"`;

const enrolments = `(
  select id, catalog_id, user_id, is_preview, changed_at, null as test_id, completed_topic_ids,
    cardinality(completed_topic_ids) as completions from ogive.enrolments
  union all
  select id, catalog_id, user_id, is_preview, changed_at, test_id, '{}', is_completed::int from ogive.test_enrolments)`;

/** One more row than the page holds, to tell whether another follows. */
async function selectPage<R extends Row>(columns: string, bearer: Bearer, query: StateQuery): Promise<R[]> {
  const values: unknown[] = [];
  const given = (value: unknown) => `$${values.push(value)}`;
  const conditions = ["not s.is_preview", "(s.test_id is null or s.test_id = any(v.test_ids))"];

  if (bearer.kind === "key") {
    authorize(bearer, bearer.workspaceId, "state:read");
    conditions.push(`c.workspace_id = ${given(bearer.workspaceId)}`);
    if (query.userId !== undefined) conditions.push(`s.user_id = ${given(query.userId)}`);
  } else {
    const learner = bearer.kind === "app" ? bearer.learner : undefined;
    if (!learner || (query.userId ?? learner.userId) !== learner.userId) return [];
    conditions.push(
      `s.user_id = ${given(learner.personId)}`,
      `(c.is_public or c.link_salt is not null or s.test_id is not null or c.workspace_id in (select workspace_id from ogive.memberships where person_id = ${given(learner.personId)}))`,
    );
  }
  if (query.itemId !== undefined) {
    const keys = addressesOf(query.itemId, bearer).map(({ workspaceId, catalogId, testId }) =>
      [workspaceId, catalogId, testId].join(" ").trim(),
    );
    conditions.push(`concat_ws(' ', c.workspace_id, c.external_id, s.test_id) = any(${given(keys)})`);
  }
  // A new version may have other steps.
  if (query.since !== undefined)
    conditions.push(`greatest(s.changed_at, v.created_at) >= ${given(new Date(query.since).toISOString())}`);
  if (query.after !== undefined) conditions.push(`s.id > ${given(query.after)}`);

  const { rows } = await pool().query<R>(
    prepared(
      `select ${columns} from ${enrolments} s join ogive.catalogs c on c.id = s.catalog_id
     join ogive.catalog_versions v on v.id = c.current_version_id
     where ${conditions.join(" and ")} order by s.id limit ${given(query.limit + 1)}`,
      values,
    ),
  );
  return rows;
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
  return pageOf(await selectPage(stampColumns, bearer, query), bearer, query);
}

/** A key's view is its workspace's learners, an app's is its one learner, and a stranger's is empty. */
export async function readStates(bearer: Bearer, query: StateQuery): Promise<StatePage & { states: SharedState[] }> {
  const rows = await selectPage<FullRow>(`${stampColumns}, ${stateColumns}`, bearer, query);
  const states: SharedState[] = [];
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
