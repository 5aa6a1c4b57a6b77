import { randomUUID } from "node:crypto";
import { outsideNames } from "@/lib/catalog/outside-names";
import {
  fromNextItems,
  nextItemsResponse,
  reportedState,
  toCurrentItem,
  VERSION,
} from "@/lib/formats/selfhosted-protocol";
import { quote } from "@/lib/validation";
import type { OutsideForm } from "../../catalogs/allowed-engines";
import type { OpenAttempt } from "../open-attempt";
import type { OutsideState } from "../rows";
import { callEngine, EngineFailure } from "./call-engine";

/** What the outside engine says is next. Throws an `EngineFailure` unless it names only items that can be asked. */
export async function askEngine({ row, version, test }: OpenAttempt, form: OutsideForm): Promise<OutsideState> {
  const { nameOf, idOf } = outsideNames(version);
  const { passed_on, ...options } = form;
  const { customState: before } = row.progress.outside ?? {};
  const request = {
    api_version: VERSION.text,
    request_uuid: randomUUID(),
    session_id: row.id,
    activity_id: `${row.catalogId}.${row.testId}`,
    user_id: row.userId,
    adaptive_activity: { selfhosted_version_major: VERSION.major, ...passed_on, ...options },
    current_items: row.state.answers.map(({ itemId, score }) => toCurrentItem({ itemId: nameOf(itemId), score })),
    custom_state: before === undefined ? undefined : (JSON.parse(before) as unknown),
  };
  const reply = await callEngine(form, request, nextItemsResponse);

  const given = new Set(row.state.answers.map(({ itemId }) => itemId));
  const queue = fromNextItems(reply).map((name) => {
    const item = test.byId.get(idOf(name) ?? "");
    if (!item || !test.allowed.has(item)) throw new EngineFailure(`chose ${quote(name)}, which is not in this test`);
    if (given.has(item.id)) throw new EngineFailure(`chose ${quote(name)} twice`);
    given.add(item.id);
    return item.id;
  });
  const { theta, se, stop_reason } = reportedState.safeParse(reply.custom_state).data ?? {};
  return {
    queue,
    customState: reply.custom_state === undefined ? before : JSON.stringify(reply.custom_state),
    estimate: typeof theta === "number" && typeof se === "number" ? { theta, se } : undefined,
    stopReason: /^\w{1,40}$/.exec(stop_reason ?? "")?.[0],
  };
}
