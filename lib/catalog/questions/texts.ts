import { formatPath, isRecord } from "@/lib/validation";

const NEVER_MARKDOWN = ["type", "id", "language", "variables", "require"];
const PLAIN_BY_DEFAULT = ["key"];

/** Each Markdown text within a value, with its path. A question or blank says by its type which fields are plain. */
export function listMarkdown(
  content: unknown,
  plainFieldsOf: (type: string) => readonly string[] | undefined,
): [string, string][] {
  const texts: [string, string][] = [];
  function visit(value: unknown, path: PropertyKey[], inherited: readonly string[]): void {
    if (typeof value === "string") {
      texts.push([formatPath(path), value]);
    } else if (Array.isArray(value)) {
      value.forEach((entry, at) => visit(entry, [...path, at], inherited));
    } else if (isRecord(value)) {
      const plain = typeof value.type === "string" ? (plainFieldsOf(value.type) ?? PLAIN_BY_DEFAULT) : inherited;
      for (const [field, entry] of Object.entries(value)) {
        if (!NEVER_MARKDOWN.includes(field) && !plain.includes(field)) visit(entry, [...path, field], plain);
      }
    }
  }
  visit(content, [], PLAIN_BY_DEFAULT);
  return texts;
}
