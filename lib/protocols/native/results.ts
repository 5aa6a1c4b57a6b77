import { z } from "zod";
import { storedLearnerId } from "@/lib/services/accounts/learner-id";
import { readAttemptReport, type AttemptReport } from "@/lib/services/reports/attempt-reports";
import { listResults } from "@/lib/services/reports/list-results";
import { operation, testOf } from "./operation";
import { pageOf, pageQuery, pageSchema } from "./paging";
import { estimate, finalResultOf, result, time, userId } from "./schemas";
import { snakeCased } from "./snake-case";

export const attemptResult = z.object({
  attempt_id: z.string(),
  user_id: z.string(),
  started_at: time,
  finished_at: time.nullable(),
  stop_reasons: z.array(z.string()),
  result: result.optional().describe("Absent until the attempt is finished, and in a survey."),
  background: z.record(z.string(), z.string()),
  answers: z.array(
    z.object({
      item_id: z.string(),
      response: z.string().optional().describe("What was typed, or the texts of what was chosen."),
      outcome: z.enum(["answered", "skipped", "timed_out"]),
      score: z.number().nullable(),
      points: z.number().optional().describe("In a fixed form: what the question is worth."),
      override: z
        .object({ key_mark: z.number(), is_by_hand: z.boolean().optional() })
        .optional()
        .describe("Set if `score` was given by hand, or else if the answer is accepted for everyone."),
      comment: z.string().optional(),
      revision: z.int().describe("Grows with each change of its mark or comment."),
      ...estimate,
      is_seed: z.boolean(),
      timed_out: z.boolean(),
      seconds: z.number(),
    }),
  ),
});

function wireResult({ id, stopped, report, background, steps, ...rest }: AttemptReport): z.input<typeof attemptResult> {
  const answers = steps.map((step) => ({ ...step, theta: step.theta[0], se: step.se[0] }));
  return {
    ...snakeCased({ ...rest, attemptId: id, stopReasons: stopped, answers }),
    result: report && finalResultOf(report),
    background: Object.fromEntries(background.map((field) => [field.id, field.answer])),
  };
}

const path = "/catalogs/{catalog_id}/tests/{test_id}/results";

export const resultOperations = [
  operation(
    {
      id: "listResults",
      method: "GET",
      path,
      scope: "state:read",
      summary: "List a test's attempts, newest first, through whichever protocol they were taken",
      query: pageQuery(z.tuple([z.iso.datetime().regex(/^[1-9]/), z.guid()])).extend({
        user_id: userId.optional(),
        search: z.string().max(200).optional().describe("In a name, an email address, an id or a background answer."),
      }),
      reply: pageSchema(attemptResult),
    },
    async (call) => {
      const { user_id, search, cursor: after, limit } = call.query;
      const userId = user_id && (await storedLearnerId(call.workspaceId, user_id));
      const reports = await listResults(call.client, testOf(call), { userId, search, after, limit: limit + 1 });
      return pageOf(reports.map(wireResult), limit, ({ started_at, attempt_id }) => [started_at, attempt_id]);
    },
  ),
  operation(
    {
      id: "readResult",
      method: "GET",
      path: `${path}/{attempt_id}`,
      scope: "state:read",
      summary: "Read one attempt's result",
      reply: attemptResult,
    },
    async (call) => wireResult(await readAttemptReport(call.client, testOf(call), call.params.attempt_id)),
  ),
];
