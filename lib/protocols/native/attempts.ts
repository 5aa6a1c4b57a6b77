import { z } from "zod";
import { id } from "@/lib/catalog/fields";
import { longestLength } from "@/lib/catalog/tests/test-bank";
import { failure } from "@/lib/errors";
import { storedLearnerId } from "@/lib/services/accounts/learner-id";
import { readClientAttempt, serveClientAttempt, startClientAttempt } from "@/lib/services/testing/client-attempts";
import { reviewOf } from "@/lib/services/testing/screens";
import type { Served } from "@/lib/services/testing/serve-attempt";
import { operation } from "./operation";
import * as shared from "./schemas";
import { showItem } from "./show-item";
import { snakeCased } from "./snake-case";

export const attempt = z.object({
  attempt_id: z.string(),
  user_id: z.string(),
  catalog_id: z.string(),
  test_id: z.string(),
  status: z.enum(["open", "finished"]),
  step: z.int().optional().describe("To send with the answer to `item`."),
  item: shared.itemView.optional().describe("Absent at the end, and while an outside engine has yet to choose it."),
  due_at: shared.time.optional().describe("When the time for the item, or for the test, runs out."),
  max_length: z.int(),
  answers: z.array(
    z.object({
      item_id: z.string(),
      score: z.number().nullable(),
      ...shared.estimate,
      timed_out: z.boolean(),
      feedback: shared.feedback.optional().describe("When the test's `delivery.feedback` allows it."),
    }),
  ),
  stop_reasons: z.array(z.string()),
  result: shared.result
    .optional()
    .describe("Absent until it is finished. While an assignment keeps the marks back, so are the answers' scores."),
});

function wireAttempt({ attempt: open, engineFault }: Omit<Served<unknown>, "outcome">): z.input<typeof attempt> {
  const { row, version, definition, test, terms, report } = open;
  if (engineFault)
    throw failure("unavailable", "outside_engine_send_again", { cause: engineFault }, { retryAfterSeconds: 5 });
  const { answers, next, stopped = [] } = row.state;
  const hasFeedback = ["each", row.finishedAt && "end"].includes(definition.delivery.feedback);
  const dueAt = Math.min(open.testEndsAt, open.itemEndsAt);
  return {
    ...snakeCased({ attemptId: row.id, userId: row.userId, catalogId: row.catalogId, testId: row.testId }),
    status: row.finishedAt ? "finished" : "open",
    step: next && answers.length + 1,
    item: next && showItem(version, next.itemId, row.id),
    due_at: next && Number.isFinite(dueAt) ? new Date(dueAt).toISOString() : undefined,
    max_length: longestLength(test),
    answers: answers.map(({ itemId, score, theta: [theta], se: [se] }, at) => {
      const timedOut = row.responses[at]?.outcome === "timed_out";
      if (!terms.areMarksReleased) return snakeCased({ itemId, score: null, timedOut });
      const feedback = hasFeedback && version.items.get(itemId)?.content ? reviewOf(open, at)?.feedback : undefined;
      return snakeCased({ itemId, score, theta, se, feedback, timedOut });
    }),
    stop_reasons: stopped,
    result: report && terms.areMarksReleased ? shared.finalResultOf(report) : undefined,
  };
}

export const attemptOperations = [
  operation(
    {
      id: "startAttempt",
      method: "POST",
      path: "/attempts",
      scope: "learning:write",
      status: 201,
      summary: "Start an attempt at a test, or find the learner's open one",
      description: "The key stands in for the test's rules of access. Its limits on time, attempts and skipping hold.",
      body: z.strictObject({
        catalog_id: id,
        test_id: id,
        user_id: shared.userId,
        background: z.record(z.string(), z.string()).optional().describe("Answers to the background questions, by id."),
      }),
      reply: attempt,
    },
    async ({ client, workspaceId, body: { catalog_id: catalogId, test_id: testId, user_id: userId, background } }) => {
      const attemptId = await startClientAttempt(
        client,
        { workspaceId, catalogId, testId },
        { userId: await storedLearnerId(workspaceId, userId), background },
      );
      return wireAttempt(await serveClientAttempt(client, workspaceId, attemptId));
    },
  ),
  operation(
    {
      id: "readAttempt",
      method: "GET",
      path: "/attempts/{attempt_id}",
      scope: "learning:write",
      summary: "Read an attempt's current item, or its result",
      description:
        "It changes nothing, but for ending a test whose time is up. To go on past an item whose time is up, or to ask an outside engine again, send the answer or start the attempt again.",
      reply: attempt,
    },
    async ({ client, workspaceId, params }) =>
      wireAttempt({ attempt: await readClientAttempt(client, workspaceId, params.attempt_id) }),
  ),
  operation(
    {
      id: "answerAttempt",
      method: "POST",
      path: "/attempts/{attempt_id}/answers",
      scope: "learning:write",
      summary: "Answer the current item",
      description: "An answer to a step that is over changes nothing, and returns the attempt as it stands.",
      body: shared.withAnswer({ step: z.int().min(1) }),
      reply: attempt,
    },
    async ({ client, workspaceId, params, body }) =>
      wireAttempt(
        await serveClientAttempt(client, workspaceId, params.attempt_id, (_, { row }) => {
          const step = row.state.answers.length + 1;
          if (body.step > step) throw failure("conflict", "attempt_at_other_step", { step });
          return body.step === step ? shared.clientAnswer(body) : undefined;
        }),
      ),
  ),
];
