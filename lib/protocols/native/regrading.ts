import { z } from "zod";
import { regradeInTest } from "@/lib/services/calibration/regrade";
import { overrideMark, overrideSchema, undoOverride } from "@/lib/services/marking/override-mark";
import { setAnswerAccepted, setGradingApplied, setQuestionDropped } from "@/lib/services/marking/regrade-for-everyone";
import { readUnappliedChanges } from "@/lib/services/marking/unapplied-changes";
import { readQuestionResults } from "@/lib/services/reports/question-results";
import { operation, testOf, type Call, type NamesIn } from "./operation";
import { snakeCased } from "./snake-case";

const TEST = "/catalogs/{catalog_id}/tests/{test_id}";
const OVERRIDE = `${TEST}/results/{attempt_id}/answers/{item_id}/override`;

const questionResult = z.object({
  item_id: z.string(),
  points: z.number().optional().describe("In a fixed form: what it is worth unless it is dropped."),
  is_dropped: z.boolean(),
  asked: z.int().describe("How many finished attempts reached it. The next five add up to that."),
  right: z.int(),
  partly: z.int(),
  wrong: z.int(),
  blank: z.int(),
  unmarked: z.int(),
  mean_score: z.number().nullable(),
  wrong_answers: z
    .array(z.object({ answer_id: z.string(), text: z.string(), count: z.int(), is_accepted: z.boolean() }))
    .describe("The 20 commonest, and all that are accepted."),
});

const unappliedChanges = z.object({
  grading: z
    .object({ finished: z.int(), under_way: z.int() })
    .describe("The attempts that have other points, another pass mark or other levels than the test has now."),
  is_grading_applied: z.boolean(),
  keys: z.array(
    z.object({
      item_id: z.string(),
      answers: z.int().describe("How many stored answers today's key marks otherwise."),
      reworded: z.int().describe("How many of those were given to other words."),
      under_way: z.int(),
    }),
  ),
});

/** A PUT that turns something on, and a DELETE that turns it off. Either may be sent again. */
function onAndOff<Path extends string>(
  path: Path,
  names: Record<"PUT" | "DELETE", { id: string; summary: string }>,
  set: (call: Call<NamesIn<Path>>, isOn: boolean) => Promise<void>,
) {
  return (["PUT", "DELETE"] as const).map((method) =>
    operation({ ...names[method], method, path, scope: "catalogs:write", reply: z.object({}) }, (call) =>
      set(call, method === "PUT").then(() => ({})),
    ),
  );
}

const answerOf = (call: Call<NamesIn<typeof OVERRIDE>>) => ({
  ...testOf(call),
  attemptId: call.params.attempt_id,
  itemId: call.params.item_id,
});

export const regradingOperations = [
  operation(
    {
      id: "listQuestionResults",
      method: "GET",
      path: `${TEST}/questions`,
      scope: "state:read",
      summary: "Read a test's results by question, with the commonest wrong answers",
      reply: z.object({ data: z.array(questionResult) }),
    },
    async (call) => {
      const { questions } = await readQuestionResults(call.client, testOf(call));
      const data = questions.map((question) => ({
        ...question,
        wrongAnswers: question.wrongAnswers.map((answer) => ({ ...answer, answerId: answer.id })),
      }));
      return { data: snakeCased(data) };
    },
  ),
  ...onAndOff(
    `${TEST}/accepted-answers/{answer_id}`,
    {
      PUT: { id: "acceptAnswer", summary: "Give a wrong answer full marks in every attempt, past and to come" },
      DELETE: { id: "unacceptAnswer", summary: "Mark an accepted answer by the key again" },
    },
    (call, isOn) => setAnswerAccepted(call.client, testOf(call), call.params.answer_id, isOn),
  ),
  ...onAndOff(
    `${TEST}/dropped-questions/{item_id}`,
    {
      PUT: { id: "dropQuestion", summary: "Make a question of a fixed form worth nothing in every attempt" },
      DELETE: { id: "restoreQuestion", summary: "Give a dropped question its points back" },
    },
    (call, isOn) => setQuestionDropped(call.client, testOf(call), call.params.item_id, isOn),
  ),
  operation(
    {
      id: "readUnappliedChanges",
      method: "GET",
      path: `${TEST}/unapplied-changes`,
      scope: "catalogs:write",
      summary: "Read which changes of points, pass mark or key have not reached the attempts begun before them",
      reply: unappliedChanges,
    },
    async (call) => snakeCased(await readUnappliedChanges(call.client, testOf(call))),
  ),
  ...onAndOff(
    `${TEST}/applied-grading`,
    {
      PUT: { id: "applyGrading", summary: "Apply today's points, pass mark and levels to earlier attempts" },
      DELETE: {
        id: "unapplyGrading",
        summary: "Give each attempt the points, pass mark and levels that it began with",
      },
    },
    (call, isOn) => setGradingApplied(call.client, testOf(call), isOn),
  ),
  operation(
    {
      id: "applyKey",
      method: "PUT",
      path: `${TEST}/applied-keys/{item_id}`,
      scope: "catalogs:write",
      summary: "Mark a question by today's key in earlier attempts, and in those under way",
      reply: z.object({
        job_id: z.string().optional().describe("Set if there are so many answers that a job does it."),
      }),
    },
    async (call) => ({ job_id: await regradeInTest(call.client, testOf(call), call.params.item_id) }),
  ),
  operation(
    {
      id: "overrideMark",
      method: "PUT",
      path: OVERRIDE,
      scope: "catalogs:write",
      summary: "Give one answer a mark by hand, with a comment",
      body: overrideSchema,
      reply: z.object({}),
    },
    (call) => overrideMark(call.client, answerOf(call), call.body).then(() => ({})),
  ),
  operation(
    {
      id: "undoOverride",
      method: "DELETE",
      path: OVERRIDE,
      scope: "catalogs:write",
      summary: "Give an answer the mark that it would have without its override",
      reply: z.object({}),
    },
    (call) => undoOverride(call.client, answerOf(call)).then(() => ({})),
  ),
];
