import type { Tags } from "../../fields";
import type { TagRules } from "./schema";

/** Either shape of `required_tags`, as each type's names with their weights. */
export function weightedTags(rules: TagRules = []): [type: string, weights: Map<string, number>][] {
  const tags = Array.isArray(rules)
    ? rules
    : Object.entries(rules).flatMap(([type, names]) =>
        names.map((entry) => ({ type, ...(typeof entry === "string" ? { name: entry, weight: 1 } : entry) })),
      );
  const byType = new Map<string, Map<string, number>>();
  for (const { type, name, weight = 1 } of tags)
    byType.set(type, (byType.get(type) ?? new Map<string, number>()).set(name, weight));
  return [...byType];
}

export function tagsOf(rules: TagRules): Tags | undefined {
  const types = weightedTags(rules).map(([type, weights]): [string, string[]] => [type, [...weights.keys()]]);
  return types.length > 0 ? Object.fromEntries(types) : undefined;
}
