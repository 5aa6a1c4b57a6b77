import { cachedBy } from "@/lib/engine/math";
import type { Problem } from "@/lib/errors";
import { check } from "@/lib/validation";
import { prerequisiteFaults } from "../prerequisites";
import { itemSchema } from "../schema";
import type { Layout } from "./layout";
import { DETAILS, detailsIn, keyOf, ROOT, type Part, type Parts } from "./parts";

const itemProblems = cachedBy((item: Part): Problem[] => {
  const checked = check(itemSchema, item);
  return checked.ok ? [] : checked.problems;
});

const unnamed = (name: string): Problem[] =>
  name.trim() ? [] : [{ path: "display_name", message: "must not be empty" }];

/** What stops a draft from being published, by the key of each part and with paths from it. Tests are not checked. */
export function draftProblems(parts: Parts, published: Parts, layout: Layout): Map<string, Problem[]> {
  const found = new Map<string, Problem[]>();
  const note = (key: string, problems: Problem[]) => problems.length > 0 && found.set(key, problems);
  const isEdited = (key: string) => parts.get(key) !== published.get(key);
  note(DETAILS, [
    ...(isEdited(DETAILS) ? unnamed(detailsIn(parts).display_name) : []),
    ...(layout.homes.size > 0 ? [] : [{ path: "items", message: "must have at least one question or card" }]),
  ]);
  for (const [id, topic] of layout.topics) {
    const key = keyOf("topic", id);
    if (id === ROOT) continue;
    note(key, [...(isEdited(key) ? unnamed(topic.display_name) : []), ...prerequisiteFaults(topic, layout.outline)]);
  }
  for (const [id, topicIds] of layout.homes) {
    const key = keyOf("item", id);
    const own = isEdited(key) ? itemProblems(parts.get(key) ?? {}) : [];
    note(key, topicIds.length > 0 ? own : [...own, { path: "topics", message: "must have at least one" }]);
  }
  return found;
}
