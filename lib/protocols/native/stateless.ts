import { z } from "zod";
import { id } from "@/lib/catalog/fields";
import type { Attempt } from "@/lib/engine/testing/attempt";
import { designSchema } from "@/lib/engine/testing/design";
import { attemptWith } from "@/lib/engine/testing/resume";
import { scoreAnswer } from "@/lib/services/testing/score-answer";
import {
  attemptAfter,
  checkAnswered,
  openStatelessTest,
  reportAfter,
  type StatelessTest,
} from "@/lib/services/testing/stateless";
import { operation, type Call } from "./operation";
import { clientAnswer, itemView, result, resultOfReport, withAnswer } from "./schemas";
import { showItem } from "./show-item";

/** A published test, a design on a catalog, or a design on a test's items. */
export const testChoice = z
  .strictObject({
    catalog_id: id,
    test_id: id.optional(),
    design: designSchema
      .optional()
      .describe("In place of the test's own; with no test, on all the catalog's questions."),
  })
  .refine(({ test_id, design }) => test_id ?? design, {
    path: ["test_id"],
    error: "is required, unless there is a design",
  });

const request = testChoice.safeExtend({
  answers: z
    .array(withAnswer({ item_id: id }))
    .max(2000)
    .default([])
    .describe("Every answer so far, in order."),
  seed: z
    .string()
    .max(200)
    .default("")
    .describe("Fixes every draw, and the order of options. Keep one for an attempt."),
});

const scored = z.object({ answers: z.array(z.object({ item_id: z.string(), score: z.number().nullable() })), result });

async function read({ client, workspaceId, body }: Call<never, unknown, z.infer<typeof request>>) {
  const address = { workspaceId, catalogId: body.catalog_id, testId: body.test_id };
  const opened = await openStatelessTest(client, address, { design: body.design });
  checkAnswered(
    opened,
    body.answers.map(({ item_id }) => item_id),
    "answers",
  );
  const answers = body.answers.map(({ item_id: itemId, ...given }, at) => {
    const place = { itemId, attemptId: body.seed, path: `answers[${at}].response` };
    return { itemId, score: scoreAnswer(opened.version, place, clientAnswer(given)).score };
  });
  return { opened, answers };
}

async function scoredOf(opened: StatelessTest, attempt: Attempt): Promise<z.input<typeof scored>> {
  return {
    answers: attempt.answers.map(({ itemId, score }) => ({ item_id: itemId, score })),
    result: resultOfReport(await reportAfter(opened, attempt)),
  };
}

const rules = { method: "POST", scope: "learning:write", isRead: true } as const;

export const statelessOperations = [
  operation(
    {
      ...rules,
      id: "nextItem",
      path: "/next-item",
      summary: "Get the next item after these answers, storing nothing",
      body: request.safeExtend({ elapsed_seconds: z.number().min(0).optional().describe("For `stop.max_seconds`.") }),
      reply: scored.extend({
        item: itemView.optional().describe("Absent once the test is over."),
        stop_reasons: z.array(z.string()),
      }),
    },
    async (call) => {
      const { opened, answers } = await read(call);
      const { seed, elapsed_seconds } = call.body;
      const attempt = await attemptAfter(opened, seed, answers, { elapsedSeconds: elapsed_seconds });
      const item = attempt.next && showItem(opened.version, attempt.next.itemId, seed);
      return { item, stop_reasons: attempt.stopped ?? [], ...(await scoredOf(opened, attempt)) };
    },
  ),
  operation(
    {
      ...rules,
      id: "score",
      path: "/score",
      summary: "Mark and score these answers, storing nothing",
      body: request,
      reply: scored,
    },
    async (call) => {
      const { opened, answers } = await read(call);
      return scoredOf(opened, attemptWith(opened.test, call.body.seed, answers));
    },
  ),
];
