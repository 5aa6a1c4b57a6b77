import { bankTopic, LEAST_READING_MS, type Bank, type BankItem } from "../../bank";
import { coldStartParameters, itemModel } from "../../irt/item-model";
import type { LearningEvent } from "../events";

/** A bank for a log that has no catalog: every item of middling difficulty, in the first topic that it is met in. */
export function bankOfLog(events: Iterable<Pick<LearningEvent, "type" | "itemId" | "topicId">>): Bank {
  const model = itemModel(coldStartParameters(0.5, 1), 1);
  const items = new Map<string, BankItem>();
  const held = new Map<string, BankItem[]>();
  for (const { type, itemId: id, topicId } of events) {
    if (items.has(id)) continue;
    const item = {
      id,
      model: type === "view_theory" ? undefined : model,
      theoryIds: [],
      topicIds: [topicId],
      readingMs: LEAST_READING_MS,
    };
    items.set(id, item);
    if (!held.get(topicId)?.push(item)) held.set(topicId, [item]);
  }
  const topics = [...held].map(([id, own], position) =>
    bankTopic({ id, position, prerequisites: [], groupIds: [] }, own),
  );
  return { scaling: 1, items, topics: new Map(topics.map((topic) => [topic.id, topic])) };
}
