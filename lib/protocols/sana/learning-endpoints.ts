import type { StopRule } from "@/lib/engine/learning/stopping";
import { invalidInput } from "@/lib/errors";
import { advanceSession } from "@/lib/services/learning/advance-session";
import { createSession } from "@/lib/services/learning/create-session";
import { readStatus } from "@/lib/services/learning/read-status";
import { recordEvents } from "@/lib/services/learning/record-events";
import { addressOf } from "./catalog-endpoints";
import { NOT_OURS, sealFor } from "../http/seal";
import { readEvents } from "./events";
import { sanaReasons } from "./reasons";
import { endpoint } from "./route";
import { createSessionRequest, engineRequest, upsertEventsRequest, userStatusRequest } from "./schemas";

const conditionKeys: Partial<Record<StopRule, string>> = {
  maxProficiency: "max_proficiency",
  maxInteractions: "max_interaction_count",
  maxDurationMs: "max_duration_ms",
};

export const createAdaptiveSession = endpoint(createSessionRequest, async (client, body) => {
  const { max_proficiency, max_interaction_count, max_duration_ms } = body.stopping_conditions ?? {};
  const sessionId = await createSession(client, addressOf(client, body), {
    userId: body.user_id,
    mode: body.mode.type,
    filter: body.filter,
    stop: { maxProficiency: max_proficiency, maxInteractions: max_interaction_count, maxDurationMs: max_duration_ms },
  });
  return { session_context: (await sealFor("session", client.workspaceId)).close([sessionId]) };
});

export const adaptiveEngine = endpoint(engineRequest, async (client, body) => {
  const [sessionId] = (await sealFor("session", client.workspaceId)).open(body.session_context) ?? [];
  if (!sessionId) throw invalidInput("The request", [{ path: "session_context", message: NOT_OURS }]);
  const seal = await sealFor("recommendation", client.workspaceId);
  const { recommendation: next, ...step } = await advanceSession(client, sessionId, readEvents(body.events, seal));
  return {
    recommendation: next
      ? {
          item_id: next.itemId,
          topic_id: next.topicId,
          recommendation_context: seal.close([next.itemId, next.reason]),
          reason: sanaReasons[next.reason],
        }
      : null,
    user_status: step.status,
    session_status: {
      stop_session: step.stop,
      satisfied_stopping_condition_keys: step.satisfied.flatMap((rule) => conditionKeys[rule] ?? []),
      interaction_count: step.interactions,
      duration_ms: step.durationMs,
    },
  };
});

export const userStatus = endpoint(userStatusRequest, async (client, body) => ({
  user_status_list: await readStatus(client, addressOf(client, body), body.user_id, body.filter_list),
}));

export const upsertEvents = endpoint(upsertEventsRequest, async (client, body) => {
  const events = readEvents(body.events, await sealFor("recommendation", client.workspaceId), body.is_offline_events);
  await recordEvents(client, addressOf(client, body), body.user_id, events);
});
