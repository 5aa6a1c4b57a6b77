import { z } from "zod";
import { id } from "@/lib/catalog/fields";
import { learnerId, storedLearnerId } from "@/lib/services/accounts/learner-id";
import { eraseLearner } from "@/lib/services/learners/erase-learner";
import { exportLearner } from "@/lib/services/learners/export-learner";
import { listLearners, readLearner } from "@/lib/services/learners/read-learners";
import { setExamDate } from "@/lib/services/learning/set-exam-date";
import { parseInput } from "@/lib/validation";
import { operation } from "./operation";
import { pageOf, pageQuery, pageSchema } from "./paging";
import { time } from "./schemas";
import { snakeCased } from "./snake-case";

const listed = z.object({ user_id: z.string(), name: z.string().nullable(), email: z.string().nullable() });

const learner = listed.extend({
  catalogs: z.array(
    z.object({
      catalog_id: z.string(),
      progress: z.number(),
      proficiency: z.number(),
      event_count: z.int(),
      last_event_at: time.nullable(),
      completed_topic_ids: z.array(z.string()),
      exam_date: z.string().nullable(),
    }),
  ),
  attempts: z.array(
    z.object({
      attempt_id: z.string(),
      catalog_id: z.string(),
      test_id: z.string(),
      started_at: time,
      finished_at: time.nullable(),
    }),
  ),
});

const path = "/learners/{user_id}";

function learnerIn(workspaceId: string, params: { user_id: string }): Promise<string> {
  return storedLearnerId(workspaceId, parseInput(z.object({ user_id: learnerId }), params, "The path").user_id);
}

export const learnerOperations = [
  operation(
    {
      id: "listLearners",
      method: "GET",
      path: "/learners",
      scope: "state:read",
      summary: "List the learners, by id",
      query: pageQuery(id),
      reply: pageSchema(listed),
    },
    async ({ client, workspaceId, query: { cursor: after, limit } }) =>
      pageOf(
        snakeCased(await listLearners(client, workspaceId, { after, limit: limit + 1 })),
        limit,
        ({ user_id }) => user_id,
      ),
  ),
  operation(
    {
      id: "readLearner",
      method: "GET",
      path,
      scope: "state:read",
      summary: "Read a learner's progress and attempts",
      reply: learner,
    },
    async ({ client, workspaceId, params }) =>
      snakeCased(await readLearner(client, workspaceId, await learnerIn(workspaceId, params))),
  ),
  operation(
    {
      id: "setExamDate",
      method: "PUT",
      path: `${path}/exam-date`,
      scope: "learning:write",
      summary: "Set or remove the date that a learner's reviews are planned towards",
      body: z.strictObject({ catalog_id: id, date: z.iso.date().optional().describe("Leave it out to remove it.") }),
      reply: z.object({ user_id: z.string(), catalog_id: z.string(), date: z.string().nullable() }),
    },
    async ({ client, workspaceId, params, body: { catalog_id, date } }) => {
      const userId = await learnerIn(workspaceId, params);
      await setExamDate(client, { workspaceId, catalogId: catalog_id }, { userId, date });
      return { user_id: userId, catalog_id, date: date ?? null };
    },
  ),
  operation(
    {
      id: "exportLearner",
      method: "GET",
      path: `${path}/export`,
      scope: "state:read",
      summary: "Export all that the workspace holds on a learner",
      reply: z.object({
        user_id: z.string(),
        tables: z
          .record(z.string(), z.array(z.looseObject({})))
          .describe("Rows as they are stored; their columns may change."),
      }),
    },
    async ({ client, workspaceId, params }) => {
      const userId = await learnerIn(workspaceId, params);
      return { user_id: userId, tables: await exportLearner(client, workspaceId, userId) };
    },
  ),
  operation(
    {
      id: "eraseLearner",
      method: "DELETE",
      path,
      scope: "learners:erase",
      summary: "Erase a learner, for good",
      reply: z.object({
        found: z.boolean(),
        account: z
          .enum(["none", "erased", "kept"])
          .describe("Kept for an author, an owner, or a learner of another workspace."),
      }),
    },
    async ({ client, workspaceId, params }) => eraseLearner(client, workspaceId, await learnerIn(workspaceId, params)),
  ),
];
