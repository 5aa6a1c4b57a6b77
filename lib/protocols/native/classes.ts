import { z } from "zod";
import { operator } from "@/lib/services/accounts/principal";
import { setArchived } from "@/lib/services/classes/archive-class";
import type { ClassAddress } from "@/lib/services/classes/find-class";
import { listClasses, type ClassSummary } from "@/lib/services/classes/list-classes";
import { classSchema, putClass } from "@/lib/services/classes/put-class";
import { listClassLearners, readClass } from "@/lib/services/classes/read-class";
import { operation, type Call } from "./operation";
import { pageOf, pageQuery, pageSchema } from "./paging";
import { flag, time } from "./schemas";

const listed = z.object({
  class_id: z.string(),
  display_name: z.string(),
  time_zone: z.string(),
  archived: z.boolean(),
  learner_count: z.int(),
});

const learner = z.object({ user_id: z.string(), name: z.string() });

const whole = listed.extend({
  teachers: z.array(learner),
  learners: z.array(learner),
  former_learners: z.array(learner.extend({ left_at: time })),
});

const path = "/classes/{class_id}";

export const classOf = ({ workspaceId, params }: Call<"class_id">): ClassAddress => ({
  workspaceId,
  classId: params.class_id,
});

const asListed = (summary: ClassSummary): z.input<typeof listed> => ({
  class_id: summary.classId,
  display_name: summary.name,
  time_zone: summary.timeZone,
  archived: summary.isArchived,
  learner_count: summary.learnerCount,
});

/** A key that may write a class is told what it has made of it, without the scope to read. */
const afterWrite = async (call: Call<"class_id">) => asListed(await readClass(operator, classOf(call)));

const archiving = (step: "archive" | "restore", summary: string) =>
  operation(
    { id: `${step}Class`, method: "POST", path: `${path}/${step}`, scope: "classes:write", summary, reply: listed },
    async (call) => {
      await setArchived(call.client, classOf(call), step === "archive");
      return afterWrite(call);
    },
  );

export const classOperations = [
  operation(
    {
      id: "listClasses",
      method: "GET",
      path: "/classes",
      scope: "classes:read",
      summary: "List the classes, by id",
      query: pageQuery(z.string()).extend({ archived: flag.describe("Only those that are archived, or are not.") }),
      reply: pageSchema(listed),
    },
    async ({ client, workspaceId, query: { cursor = "", limit, archived } }) => {
      const classes = (await listClasses(client, workspaceId, { withArchived: true }))
        .filter(({ classId, isArchived }) => classId > cursor && (archived ?? isArchived) === isArchived)
        .sort((first, second) => (first.classId < second.classId ? -1 : 1));
      return pageOf(classes.map(asListed), limit, ({ class_id }) => class_id);
    },
  ),
  operation(
    {
      id: "readClass",
      method: "GET",
      path,
      scope: "classes:read",
      summary: "Read a class, with its teachers and learners",
      reply: whole,
    },
    async (call) => {
      const summary = await readClass(call.client, classOf(call));
      const learners = await listClassLearners(call.client, summary);
      return {
        ...asListed(summary),
        teachers: summary.teachers.map(({ id, name }) => ({ user_id: id, name })),
        learners: learners.flatMap(({ userId, name, leftAt }) => (leftAt ? [] : { user_id: userId, name })),
        former_learners: learners.flatMap(({ userId, name, leftAt }) =>
          leftAt ? { user_id: userId, name, left_at: leftAt.toISOString() } : [],
        ),
      };
    },
  ),
  operation(
    {
      id: "putClass",
      method: "PUT",
      path,
      scope: "classes:write",
      summary: "Make a class, or change its name, time zone and learners",
      megabytes: 4,
      body: classSchema,
      reply: listed,
    },
    async (call) => {
      await putClass(call.client, classOf(call), call.body);
      return afterWrite(call);
    },
  ),
  archiving("archive", "Archive a class, which keeps its grades"),
  archiving("restore", "Bring back an archived class"),
];
