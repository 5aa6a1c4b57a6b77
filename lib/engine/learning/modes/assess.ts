import { categoryOfScore } from "../../irt/item-model";
import { eap } from "../../scoring/eap";
import { mostInformative } from "./most-informative";
import type { Tutor } from "./tutor";

/** An adaptive test: EAP from this session's answers alone, then the most informative question not yet met in it. */
export const assess: Tutor = ({ scope, trail, random }) => {
  const responses = trail.entries.flatMap(({ itemId, score }) => {
    const item = scope.items.get(itemId)?.model;
    return item && score !== undefined ? [{ item, category: categoryOfScore(item, score) }] : [];
  });
  const next = mostInformative(scope.topics.values(), eap(responses).theta, trail.entries, random);
  return next && { itemId: next.item.id, topicId: next.topic.id, reason: "placement" };
};
