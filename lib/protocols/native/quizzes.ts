import { z } from "zod";
import { id } from "@/lib/catalog/fields";
import { quizSchema } from "@/lib/catalog/tests/quiz";
import { listTests } from "@/lib/services/reports/list-tests";
import { removeTest } from "@/lib/services/testing/edit-tests";
import { changeTestEnrolment, enrolInTest, listTestEnrolments } from "@/lib/services/testing/manage-enrolments";
import { readPaper } from "@/lib/services/testing/print-test";
import { readQuiz, saveQuiz } from "@/lib/services/testing/quizzes";
import { parseInput } from "@/lib/validation";
import { catalogOf, operation, testOf } from "./operation";
import { snakeCased } from "./snake-case";

const TESTS = "/catalogs/{catalog_id}/tests";
const TEST = `${TESTS}/{test_id}`;
const QUIZ = "/catalogs/{catalog_id}/quizzes/{test_id}";

const listedTest = z.object({
  test_id: z.string(),
  name: z.string(),
  kind: z.enum(["fixed", "survey", "adaptive"]),
  length: z.int().describe("How many questions it asks; in an adaptive test, at most."),
  finished: z.int(),
  under_way: z.int(),
  is_removed: z.boolean().describe("The catalog no longer has it, but its results are kept."),
});

const extras = { extra_time_percent: z.int().min(0).max(1000), extra_attempts: z.int().min(0).max(1000) };

const enrolment = z.object({
  id: z.string(),
  user_id: z.string(),
  name: z.string(),
  email: z.string().nullable(),
  is_completed: z.boolean(),
  ...extras,
});

const printedQuestion = z.object({
  item_id: z.string(),
  points: z.number().optional(),
  prompt: z.string().describe("HTML."),
  rows: z.array(z.string()).optional().describe("HTML: what is to be matched."),
  options: z.array(z.string()).optional().describe("HTML, in this paper's order."),
  key: z.array(
    z.object({
      label: z.string().optional(),
      text: z.string(),
      place: z.int().optional().describe("In `options`, from 0."),
      part_credit: z.number().optional(),
    }),
  ),
});

export const quizOperations = [
  operation(
    {
      id: "listTests",
      method: "GET",
      path: TESTS,
      scope: "state:read",
      summary: "List a catalog's quizzes and tests, with how many attempts each has",
      reply: z.object({ data: z.array(listedTest) }),
    },
    async (call) => {
      const tests = await listTests(call.client, catalogOf(call));
      return { data: snakeCased(tests.map(({ facts, ...test }) => ({ ...test, ...facts }))) };
    },
  ),
  operation(
    {
      id: "putQuiz",
      method: "PUT",
      path: QUIZ,
      scope: "catalogs:write",
      summary: "Create or replace a quiz, which publishes a version of the catalog",
      body: quizSchema,
      reply: quizSchema,
    },
    async (call) => {
      parseInput(z.object({ test_id: id }), call.params, "The path");
      await saveQuiz(call.client, testOf(call), call.body);
      return readQuiz(call.client, testOf(call), "catalogs:write");
    },
  ),
  operation(
    { id: "readQuiz", method: "GET", path: QUIZ, scope: "catalogs:read", summary: "Read a quiz", reply: quizSchema },
    (call) => readQuiz(call.client, testOf(call)),
  ),
  operation(
    {
      id: "removeTest",
      method: "DELETE",
      path: TEST,
      scope: "catalogs:write",
      summary: "Take a quiz or test out of its catalog, and keep its results",
      reply: z.object({}),
    },
    (call) => removeTest(call.client, testOf(call)).then(() => ({})),
  ),
  operation(
    {
      id: "readPaper",
      method: "GET",
      path: `${TEST}/paper`,
      scope: "catalogs:read",
      summary: "Read a fixed form as it is printed, with its key",
      query: z.strictObject({
        number: z.coerce.number().int().min(1).default(1).describe("Fixes the draw, the order and any variables."),
      }),
      reply: z.object({ name: z.string(), questions: z.array(printedQuestion) }),
    },
    async (call) => {
      const { name, questions } = await readPaper(call.client, testOf(call), call.query.number);
      const printed = questions.map(({ view: { prompt, answer }, ...question }) => ({
        ...question,
        prompt,
        rows: answer && "rows" in answer ? answer.rows.map(({ html }) => html) : undefined,
        options: answer && "options" in answer ? answer.options.map(({ html }) => html) : undefined,
      }));
      return { name, questions: snakeCased(printed) };
    },
  ),
  operation(
    {
      id: "listTestEnrolments",
      method: "GET",
      path: `${TEST}/enrolments`,
      scope: "state:read",
      summary: "List those who are enrolled in a test",
      reply: z.object({ data: z.array(enrolment) }),
    },
    async (call) => ({ data: snakeCased(await listTestEnrolments(call.client, testOf(call))) }),
  ),
  operation(
    {
      id: "enrolInTest",
      method: "POST",
      path: `${TEST}/enrolments`,
      scope: "catalogs:write",
      summary: "Enrol members of the workspace or learners of the course, by email",
      body: z.strictObject({ emails: z.array(z.string()).min(1) }),
      reply: z.object({ enrolled: z.int(), unknown: z.array(z.string()).describe("These were left out.") }),
    },
    (call) => enrolInTest(call.client, testOf(call), { emails: call.body.emails.join(" ") }),
  ),
  operation(
    {
      id: "changeTestEnrolment",
      method: "PUT",
      path: `${TEST}/enrolments/{enrolment_id}`,
      scope: "catalogs:write",
      summary: "Give someone who is enrolled extra time, which reaches an open clock, or extra attempts",
      body: z.strictObject(extras),
      reply: z.object({}),
    },
    async (call) => {
      const { extra_time_percent: extraTimePercent, extra_attempts: extraAttempts } = call.body;
      await changeTestEnrolment(call.client, testOf(call), {
        id: call.params.enrolment_id,
        extraTimePercent,
        extraAttempts,
      });
      return {};
    },
  ),
  operation(
    {
      id: "withdrawTestEnrolment",
      method: "DELETE",
      path: `${TEST}/enrolments/{enrolment_id}`,
      scope: "catalogs:write",
      summary: "Withdraw an enrolment, and keep its attempts",
      reply: z.object({}),
    },
    async (call) => {
      await changeTestEnrolment(call.client, testOf(call), { id: call.params.enrolment_id, withdraw: true });
      return {};
    },
  ),
];
