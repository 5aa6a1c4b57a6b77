import { z } from "zod";
import { id } from "@/lib/catalog/fields";
import { learnerId } from "@/lib/services/accounts/learner-id";
import { whoNeedsHelpInClass, whoNeedsHelpInCourse, type HelpReason } from "@/lib/services/reports/who-needs-help";
import { operation } from "./operation";
import { pageOf, pageQuery, pageSchema } from "./paging";
import { time } from "./schemas";

const reason = z.object({
  type: z.enum(["recent_errors", "low_mark", "stuck", "not_begun", "missing_work"]),
  catalog_id: z.string().optional().describe("With all but `missing_work`."),
  wrong: z.int().optional().describe("With `recent_errors`: how many of their latest `answers` were wrong."),
  answers: z.int().optional(),
  earned: z.number().optional().describe("With `low_mark`: the points on their last paper, out of `possible`."),
  possible: z.number().optional(),
  topics: z.array(z.string()).optional().describe("With `stuck`: the names of the topics."),
  expected: z.enum(["set_work", "enrolled", "invited"]).optional().describe("With `not_begun`: why they are expected."),
  assignments: z.array(z.string()).optional().describe("With `missing_work`: the titles of the assignments."),
});

const learner = z.object({
  user_id: z.string(),
  name: z.string(),
  last_active_at: time.nullable(),
  reasons: z.array(reason),
});

const query = pageQuery(z.string())
  .extend({
    catalog_id: id.optional(),
    class_id: learnerId.optional().describe("This needs the scope `classes:read` too."),
  })
  .refine(({ catalog_id, class_id }) => (catalog_id === undefined) !== (class_id === undefined), {
    error: "must have either catalog_id or class_id",
  });

const asReason = (given: HelpReason): z.input<typeof reason> =>
  given.type === "missing_work" ? given : { ...given, catalog_id: given.catalogId };

export const needsHelpOperation = operation(
  {
    id: "listNeedsHelp",
    method: "GET",
    path: "/needs-help",
    scope: "state:read",
    summary: "List who needs help in a course or a class, and why, by id",
    query,
    reply: pageSchema(learner),
  },
  async ({ client, workspaceId, query: { catalog_id: catalogId = "", class_id: classId, cursor = "", limit } }) => {
    const all = await (classId === undefined
      ? whoNeedsHelpInCourse(client, { workspaceId, catalogId })
      : whoNeedsHelpInClass(client, { workspaceId, classId }));
    const entries = all
      .filter(({ userId }) => userId > cursor)
      .sort((first, second) => (first.userId < second.userId ? -1 : 1))
      .map(({ userId, name, lastActiveAt, reasons }) => ({
        user_id: userId,
        name,
        last_active_at: lastActiveAt?.toISOString() ?? null,
        reasons: reasons.map(asReason),
      }));
    return pageOf(entries, limit, ({ user_id }) => user_id);
  },
);
