import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./folders";

export const example = (name) => JSON.parse(readFileSync(join(root, "examples", `${name}.json`), "utf8"));

export const itemRefs = (...ids) => ids.map((item_id) => ({ item_id }));
export const topicRefs = (...ids) => ids.map((topic_id) => ({ topic_id }));

/**
 * Topics t1, t2, ... under the topic "all", in prerequisite order unless `ordered` is false. Each has a card (t1-card) and
 * questions from easy to hard (t1-q1, ...) that link to it, tagged "odd" or "even". The answer to question n is n.
 */
export function chainCatalog(catalog_id, { topics = 3, questions = 8, ordered = true } = {}) {
  const groups = Array.from({ length: topics }, (_, at) => {
    const id = `t${at + 1}`;
    const card = {
      item_id: `${id}-card`,
      display_name: `About ${id}`,
      scorable: false,
      content_type: "theory",
      content: { type: "theory", prompt: `Theory of ${id}` },
    };
    const asked = Array.from({ length: questions }, (_, k) => ({
      item_id: `${id}-q${k + 1}`,
      display_name: `Question ${k + 1}`,
      scorable: true,
      difficulty: 0.25 + (0.5 * k) / Math.max(1, questions - 1),
      content_type: "numeric",
      tags: [k % 2 ? "even" : "odd"],
      theory_item_refs: itemRefs(card.item_id),
      content: {
        type: "numeric",
        prompt: `Type ${k + 1}`,
        key: k + 1,
        hints: ["First hint", "Second hint"],
        explanation: "Worked answer",
      },
    }));
    return { id, items: [card, ...asked] };
  });
  return {
    catalog_id,
    display_name: `Course ${catalog_id}`,
    items: groups.flatMap(({ items }) => items),
    topics: [
      {
        topic_id: "all",
        display_name: "All",
        child_topic_refs: topicRefs(...groups.map(({ id }) => id)),
        child_topic_refs_specify_prerequisite_order: ordered,
      },
      ...groups.map(({ id, items }) => ({
        topic_id: id,
        display_name: `Topic ${id}`,
        item_refs: itemRefs(...items.map(({ item_id }) => item_id)),
      })),
    ],
  };
}

/** A catalog with one topic for each distinct `topic` of these items. */
export function flatCatalog(catalog_id, items) {
  const topicIds = [...new Set(items.map(({ topic }) => topic))];
  return {
    catalog_id,
    display_name: catalog_id,
    items: items.map(({ item_id, irt, difficulty }) => ({
      item_id,
      display_name: item_id,
      scorable: true,
      irt,
      difficulty,
    })),
    topics: topicIds.map((topic_id) => ({
      topic_id,
      display_name: topic_id,
      item_refs: items.filter(({ topic }) => topic === topic_id).map(({ item_id }) => ({ item_id })),
    })),
  };
}

/** An attempt on a question of a chain catalog, `minute` minutes into 2026. */
export function attempt(item_id, score, minute) {
  return {
    type: "attempt",
    item_id,
    topic_id: item_id.split("-")[0],
    score,
    timestamp: new Date(Date.UTC(2026, 0, 1, 0, minute)).toISOString(),
  };
}

/** Enough right answers to master a topic of a chain catalog. */
export const mastering = (topicId, minute = 0) =>
  [1, 2, 3, 4, 5].map((n) => attempt(`${topicId}-q${n}`, 1, minute + n));
