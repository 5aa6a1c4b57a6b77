import { cachedBy } from "@/lib/engine/math";
import { within, type Problem } from "@/lib/errors";
import { check } from "@/lib/validation";
import { prerequisiteFaults } from "../prerequisites";
import { catalogSchema, itemSchema } from "../schema";
import { publishingProblems } from "../variables/try-variants";
import type { Layout } from "./layout";
import { DETAILS, detailsIn, keyOf, ROOT, type Part, type Parts } from "./parts";

const byLanguage = cachedBy<Part, Map<string | undefined, Problem[]>>(() => new Map());

function findProblems(item: Part, language: string | undefined): Problem[] {
  const checked = check(itemSchema, item);
  if (!checked.ok) return checked.problems;
  return checked.value.content ? within("content", publishingProblems(checked.value.content, language)) : [];
}

function itemProblems(item: Part, language: string | undefined): Problem[] {
  const known = byLanguage(item);
  const problems = known.get(language) ?? findProblems(item, language);
  known.set(language, problems);
  return problems;
}

const unnamed = (name: string): Problem[] =>
  name.trim() ? [] : [{ path: "display_name", message: "must not be empty" }];

/** What stops a draft from being published, by the key of each part and with paths from it. Tests are not checked. */
export function draftProblems(parts: Parts, published: Parts, layout: Layout): Map<string, Problem[]> {
  const found = new Map<string, Problem[]>();
  const note = (key: string, problems: Problem[]) => problems.length > 0 && found.set(key, problems);
  const language = catalogSchema.shape.language.parse(detailsIn(parts).language);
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
    const own = isEdited(key) ? itemProblems(parts.get(key) ?? {}, language) : [];
    note(key, topicIds.length > 0 ? own : [...own, { path: "topics", message: "must have at least one" }]);
  }
  return found;
}
