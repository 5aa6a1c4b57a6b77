import { z } from "zod";
import { id } from "@/lib/catalog/fields";
import { outsideNames } from "@/lib/catalog/outside-names";
import { requiredTags } from "@/lib/engine/testing/learnosity/schema";
import { tagsOf } from "@/lib/engine/testing/learnosity/tags";
import { resultOf } from "@/lib/engine/testing/result";
import { hasTags } from "@/lib/engine/testing/test-bank";
import { invalidInput } from "@/lib/errors";
import * as protocol from "@/lib/formats/selfhosted-protocol";
import type { ApiClient } from "@/lib/services/accounts/principal";
import { attemptAfter, checkAnswered, openStatelessTest } from "@/lib/services/testing/stateless";
import { sha256 } from "@/lib/services/tokens";
import { check, isRecord } from "@/lib/validation";
import { failureResponse, json } from "../http/failure";
import { bodyLimits, readJsonBody } from "../http/read-body";
import { identifyToken } from "./access-tokens";
import { customState, openState, sessionKey, signed } from "./custom-state";

const { major, minor, text: ourVersion } = protocol.VERSION;

/** The same major version, a minor no later than ours, and any patch. */
function isServed(version: string): boolean {
  const [, theirMajor, theirMinor] = /^v?(\d+)\.(\d+)\.\d+(?:[-+].+)?$/.exec(version) ?? [];
  return Number(theirMajor) === major && Number(theirMinor) <= minor;
}

export const engineRequest = protocol.nextItemsRequest.extend({
  api_version: z.string().refine(isServed, `is not a version that this engine, at ${ourVersion}, can serve`),
  adaptive_activity: z.object({
    type: z.literal("selfhosted").optional(),
    selfhosted_version_major: z.literal(major).nullish(),
    custom_config: z.object({ catalog_id: id, test_id: id }),
    required_tags: requiredTags.nullable().describe("Narrows the test's items."),
  }),
});

export const engineReply = protocol.nextItemsResponse.extend({ custom_state: customState });

async function nextItems(client: ApiClient, body: unknown): Promise<z.infer<typeof engineReply>> {
  // Not by parseInput, which drops nulls: a score must be there, even if it is null.
  const checked = check(engineRequest, body);
  if (!checked.ok) throw invalidInput("The request", checked.problems);
  const { adaptive_activity: activity, session_id, current_items, custom_state } = checked.value;
  const { catalog_id: catalogId, test_id: testId } = activity.custom_config;
  const address = { workspaceId: client.workspaceId, catalogId, testId };
  const key = await sessionKey(address, session_id);
  const opened = await openStatelessTest(client, address, { versionId: openState(custom_state, key)?.version });

  const { nameOf, idOf } = outsideNames(opened.version);
  const answers = current_items
    .map(protocol.fromCurrentItem)
    .map(({ itemId, score }) => ({ itemId: idOf(itemId) ?? itemId, score }));
  checkAnswered(
    opened,
    answers.map(({ itemId }) => itemId),
    "current_items",
  );
  const tags = tagsOf(activity.required_tags ?? undefined);
  if (![...opened.test.allowed].some((item) => hasTags(item, tags)))
    throw invalidInput("The request", [
      { path: "adaptive_activity.required_tags", message: "match no item of the test" },
    ]);

  const attempt = await attemptAfter(opened, sha256(key), answers, { isAvailable: (item) => hasTags(item, tags) });
  const scales = resultOf(opened.test, attempt).scales.map((scale) => ({
    id: scale.id,
    theta: scale.theta,
    se: scale.se,
  }));
  const state = {
    theta: scales[0]?.theta ?? null,
    se: scales[0]?.se ?? null,
    stop_reason: attempt.stopped?.[0] ?? null,
    scales,
    items_seen: attempt.answers.length,
    version: opened.version.id,
  };
  return {
    ...protocol.toNextItems(attempt.next ? [nameOf(attempt.next.itemId)] : []),
    custom_state: signed(state, key),
  };
}

export async function nextItemsRoute(request: Request): Promise<Response> {
  const envelope: { api_version: string; request_uuid?: string } = { api_version: ourVersion };
  try {
    const client = await identifyToken(request);
    const body = await readJsonBody(request, bodyLimits.small);
    if (isRecord(body) && typeof body.request_uuid === "string") envelope.request_uuid = body.request_uuid;
    return json({ ...envelope, ...(await nextItems(client, body)) });
  } catch (error) {
    const response = failureResponse(error, envelope);
    if (response.status === 401) response.headers.set("www-authenticate", 'Bearer error="invalid_token"');
    return response;
  }
}
