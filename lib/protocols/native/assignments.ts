import { z } from "zod";
import { storedLearnerId } from "@/lib/services/accounts/learner-id";
import { countedAttempts, releaseRules } from "@/lib/services/assignments/assigned";
import { assignmentInput } from "@/lib/services/gradebook/assignment-input";
import {
  exceptionInput,
  releaseAssignment,
  releaseInput,
  setAssignmentRemoved,
  setException,
} from "@/lib/services/gradebook/change-assignment";
import { chosenLearners } from "@/lib/services/gradebook/find-assignment";
import { statuses, type Grade } from "@/lib/services/gradebook/grade";
import { listAssignmentSummaries, type AssignmentSummary } from "@/lib/services/gradebook/list-assignments";
import { readGradebook } from "@/lib/services/gradebook/read-gradebook";
import { setAssignment } from "@/lib/services/gradebook/set-assignment";
import {
  closeAttemptOf,
  giveMoreTime,
  moreTimeInput,
  watchAssignment,
  type Watched,
} from "@/lib/services/gradebook/watch-assignment";
import { classOf } from "./classes";
import { operation, type Call } from "./operation";
import { time } from "./schemas";

const assignment = z.object({
  assignment_id: z.string(),
  title: z.string(),
  catalog_id: z.string(),
  test_id: z.string().optional(),
  topic_ids: z.array(z.string()).optional(),
  opens_at: time.nullable(),
  due_at: time.nullable(),
  closes_at: time.nullable(),
  user_ids: z.array(z.string()).optional().describe("Absent if it is for the whole class."),
  counted_attempt: z.enum(countedAttempts),
  release_marks: z.enum(releaseRules),
  release_answers: z.enum(releaseRules),
  phase: z.enum(["draft", "scheduled", "open", "past_due", "closed", "removed"]),
  expected: z.int().describe("The members whom it is set for, less the excused."),
  done: z.int(),
  missing: z.int(),
  average_percent: z.number().nullable(),
});

const grade = z.object({
  status: z.enum(statuses).describe("`late` is done after `due_at`; `missing` is due and not begun."),
  percent: z
    .number()
    .nullable()
    .describe(
      "Null with nothing to mark, with no answers, when excused, and in an adaptive test, which has a `level`.",
    ),
  level: z.string().optional(),
  attempt_id: z.string().optional().describe("The attempt that counts."),
  unmarked: z.int().optional().describe("Answers that wait for a marker, and earn nothing until then."),
  is_overridden: z.literal(true).optional(),
});

const watched = assignment.extend({
  learners: z.array(
    grade.extend({
      user_id: z.string(),
      name: z.string(),
      extended_to: time.optional(),
      under_way: z
        .object({
          attempt_id: z.string(),
          answered: z.int(),
          length: z.int(),
          is_offline: z.boolean(),
          ends_at: time.optional(),
        })
        .optional(),
    }),
  ),
});

const timeOf = (at: Date | number | null | undefined) => (at ? new Date(at).toISOString() : undefined);

function wireAssignment({ assignment: set, phase, expected, done, missing, average }: AssignmentSummary) {
  return {
    assignment_id: set.assignmentId,
    title: set.title,
    catalog_id: set.catalogId,
    test_id: set.testId ?? undefined,
    topic_ids: set.testId === null ? set.topicIds : undefined,
    opens_at: timeOf(set.opensAt) ?? null,
    due_at: timeOf(set.dueAt) ?? null,
    closes_at: timeOf(set.closesAt) ?? null,
    user_ids: chosenLearners(set),
    counted_attempt: set.countedAttempt,
    release_marks: set.releaseMarks,
    release_answers: set.releaseAnswers,
    phase,
    expected,
    done,
    missing,
    average_percent: average ?? null,
  };
}

const wireGrade = ({ status, percent, attempt, override }: Grade): z.input<typeof grade> => ({
  status,
  percent: percent ?? null,
  level: attempt?.estimate?.level,
  attempt_id: attempt?.id,
  unmarked: attempt?.marks?.unmarked,
  is_overridden: override && true,
});

const wireWatched = (found: Watched): z.input<typeof watched> => ({
  ...wireAssignment(found),
  learners: found.learners.map(({ userId, name, grade: own, exception, underWay }) => ({
    ...wireGrade(own),
    user_id: userId,
    name,
    extended_to: timeOf(exception?.extendedTo),
    under_way: underWay && {
      attempt_id: underWay.id,
      answered: underWay.answered,
      length: underWay.length,
      is_offline: underWay.isOffline,
      ends_at: timeOf(underWay.endsAt),
    },
  })),
});

type AssignmentCall = Call<"class_id" | "assignment_id">;

const assignmentOf = (call: AssignmentCall) => ({ ...classOf(call), assignmentId: call.params.assignment_id });

/** A key that may change an assignment is told how it now stands. */
async function afterChange(call: AssignmentCall): Promise<z.input<typeof assignment>> {
  return wireAssignment(await watchAssignment(call.client, assignmentOf(call), "classes:write"));
}

const path = "/classes/{class_id}/assignments/{assignment_id}";

export const assignmentOperations = [
  operation(
    {
      id: "listAssignments",
      method: "GET",
      path: "/classes/{class_id}/assignments",
      scope: "classes:read",
      summary: "List a class's assignments, by when each is due",
      reply: z.object({ data: z.array(assignment) }),
    },
    async (call) => {
      const { summaries } = await listAssignmentSummaries(call.client, classOf(call));
      return { data: summaries.filter(({ phase }) => phase !== "removed").map(wireAssignment) };
    },
  ),
  operation(
    {
      id: "setAssignment",
      method: "PUT",
      path,
      scope: "classes:write",
      summary: "Set a test, or topics to master, for a class",
      description:
        "A member's attempt at the test counts, through whichever protocol, and can begin only while it is open.",
      body: assignmentInput,
      reply: assignment,
    },
    async (call) => {
      const { body, workspaceId } = call;
      const userIds = body.user_ids && (await Promise.all(body.user_ids.map((id) => storedLearnerId(workspaceId, id))));
      await setAssignment(call.client, assignmentOf(call), { ...body, user_ids: userIds });
      return afterChange(call);
    },
  ),
  operation(
    {
      id: "readAssignment",
      method: "GET",
      path,
      scope: "classes:read",
      summary: "Read an assignment, with who has begun, how far they are and who is offline",
      reply: watched,
    },
    async (call) => wireWatched(await watchAssignment(call.client, assignmentOf(call))),
  ),
  operation(
    {
      id: "removeAssignment",
      method: "DELETE",
      path,
      scope: "classes:write",
      summary: "Remove an assignment",
      description:
        "Its attempts, extensions and overrides are kept, and come back if it is set again with the same id.",
      reply: z.object({}),
    },
    async (call) => {
      await setAssignmentRemoved(call.client, assignmentOf(call), true);
      return {};
    },
  ),
  operation(
    {
      id: "setException",
      method: "PUT",
      path: `${path}/learners/{user_id}`,
      scope: "classes:write",
      summary: "Give one learner an extension, extra time or attempts, an excusal or another grade",
      description: "It replaces what they had, so an empty object puts them back with the class.",
      body: exceptionInput,
      reply: assignment,
    },
    async (call) => {
      const userId = await storedLearnerId(call.workspaceId, call.params.user_id);
      await setException(call.client, assignmentOf(call), userId, call.body);
      return afterChange(call);
    },
  ),
  operation(
    {
      id: "releaseAssignment",
      method: "POST",
      path: `${path}/release`,
      scope: "classes:write",
      summary: "Release marks or answers by hand, or take that back",
      body: releaseInput,
      reply: assignment,
    },
    async (call) => {
      await releaseAssignment(call.client, assignmentOf(call), call.body);
      return afterChange(call);
    },
  ),
  operation(
    {
      id: "addTime",
      method: "POST",
      path: `${path}/add-time`,
      scope: "classes:write",
      summary: "Add minutes to attempts that are under way",
      body: moreTimeInput,
      reply: z.object({ attempts: z.int() }),
    },
    async (call) => {
      const { minutes, user_id: given } = call.body;
      const userId = given && (await storedLearnerId(call.workspaceId, given));
      return { attempts: await giveMoreTime(call.client, assignmentOf(call), { minutes, user_id: userId }) };
    },
  ),
  operation(
    {
      id: "closeAttempt",
      method: "POST",
      path: `${path}/learners/{user_id}/close`,
      scope: "classes:write",
      summary: "Hand in a learner's attempt as it stands",
      reply: assignment,
    },
    async (call) => {
      await closeAttemptOf(
        call.client,
        assignmentOf(call),
        await storedLearnerId(call.workspaceId, call.params.user_id),
      );
      return afterChange(call);
    },
  ),
  operation(
    {
      id: "readGradebook",
      method: "GET",
      path: "/classes/{class_id}/gradebook",
      scope: "classes:read",
      summary: "Read a class's gradebook",
      query: z.strictObject({
        with_leavers: z.stringbool().default(false).describe("Also those who have left the class."),
      }),
      reply: z.object({
        rows: z.array(
          z.object({
            user_id: z.string(),
            name: z.string(),
            has_left: z.literal(true).optional(),
            grades: z.array(grade.extend({ assignment_id: z.string() })).describe("Of the assignments set for them."),
          }),
        ),
      }),
    },
    async (call) => {
      const withLeavers = call.query.with_leavers;
      const { assignments, rows } = await readGradebook(call.client, classOf(call), { withLeavers });
      return {
        rows: rows.map(({ userId, name, hasLeft, grades }) => ({
          user_id: userId,
          name,
          has_left: hasLeft || undefined,
          grades: assignments.flatMap(({ assignmentId }, place) => {
            const own = grades[place];
            return own ? { assignment_id: assignmentId, ...wireGrade(own) } : [];
          }),
        })),
      };
    },
  ),
];
