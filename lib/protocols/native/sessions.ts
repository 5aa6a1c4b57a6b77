import { z } from "zod";
import { id } from "@/lib/catalog/fields";
import { filterSchema } from "@/lib/catalog/filter";
import { reasons } from "@/lib/engine/learning/reasons";
import { modes } from "@/lib/engine/learning/trail";
import { failure } from "@/lib/errors";
import { storedLearnerId } from "@/lib/services/accounts/learner-id";
import { act, actionSchema } from "@/lib/services/learning/player/act";
import { readPlayerSession } from "@/lib/services/learning/player/read-session";
import { startClientSession } from "@/lib/services/learning/player/start-session";
import { refusalOf } from "@/lib/services/questions/present";
import type { PlayerSession } from "@/lib/services/learning/player/screens";
import { operation } from "./operation";
import { feedback, html, itemView, userId } from "./schemas";
import { wireItem } from "./show-item";
import { snakeCased } from "./snake-case";

const topic = z.object({
  id: z.string(),
  name: z.string(),
  mastered: z.boolean(),
  progress: z.number(),
  proficiency: z.number(),
});

export const session = z.object({
  session_id: z.string(),
  user_id: z.string(),
  catalog_id: z.string(),
  mode: z.enum(modes),
  status: z.enum(["open", "finished"]),
  ...z
    .object({
      step: z.int().describe("To send with the next action."),
      item: itemView,
      topic_id: z.string(),
      reason: z.enum(reasons),
      hints: z.array(html),
      hints_left: z.int(),
      done: z.int(),
      length: z.int(),
      feedback: feedback.describe("On the answer just sent. An assessment keeps it for the summary."),
      summary: z.object({
        progress_at_start: z.number(),
        progress_at_end: z.number(),
        topics: z.array(topic),
        answers: z.array(z.object({ name: z.string(), feedback })),
      }),
    })
    .partial().shape,
});

function wireSession({ id: sessionId, userId, course, mode, screen }: PlayerSession): z.input<typeof session> {
  const head = snakeCased({ sessionId, userId, catalogId: course.catalogId, mode });
  if (screen.kind === "summary") return { ...head, status: "finished", summary: snakeCased(screen) };
  const item = wireItem(screen.ids?.itemId ?? "", screen.item);
  return { ...head, ...snakeCased(screen), status: "open", item, topic_id: screen.ids?.topicId };
}

export const sessionOperations = [
  operation(
    {
      id: "startSession",
      method: "POST",
      path: "/sessions",
      scope: "learning:write",
      status: 201,
      summary: "Start a learning session, or find the learner's open one with this mode and filter",
      body: z.strictObject({
        catalog_id: id,
        user_id: userId,
        mode: z.enum(modes).default("learn"),
        filter: filterSchema.optional(),
        length: z.int().min(1).max(1000).optional().describe("The most questions to ask; about ten by default."),
      }),
      reply: session,
    },
    async ({ client, workspaceId, body: { catalog_id: catalogId, user_id, ...choice } }) => {
      const sessionId = await startClientSession(
        client,
        { workspaceId, catalogId },
        { userId: await storedLearnerId(workspaceId, user_id), ...choice },
      );
      return wireSession(await readPlayerSession(client, sessionId));
    },
  ),
  operation(
    {
      id: "readSession",
      method: "GET",
      path: "/sessions/{session_id}",
      scope: "learning:write",
      summary: "Read a session's current item, or its summary",
      reply: session,
    },
    async ({ client, params }) => wireSession(await readPlayerSession(client, params.session_id)),
  ),
  operation(
    {
      id: "actInSession",
      method: "POST",
      path: "/sessions/{session_id}/actions",
      scope: "learning:write",
      summary: "Answer, skip, take a hint, read a card, turn a flashcard, or finish",
      description:
        "An action counts once for its `step`, however often it is sent. `count` is the hints to show in all.",
      body: actionSchema,
      reply: session,
    },
    async ({ client, params, body }) => {
      const before = await readPlayerSession(client, params.session_id);
      const isAhead = before.screen.kind === "item" && body.step > before.screen.step;
      const reply = isAhead ? undefined : await act(client, before.id, body);
      if (!reply || reply.code === "stale_step")
        throw failure("conflict", "session_at_other_step", { step: body.step });
      const { retry, code, values } = reply;
      if (retry && code) throw refusalOf({ retry, code, values }, "response");
      return { ...wireSession({ ...before, screen: reply.screen }), feedback: snakeCased(reply.feedback) };
    },
  ),
];
