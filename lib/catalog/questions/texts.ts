import { formatPath, isRecord } from "@/lib/validation";

/** The fields whose texts, at any depth, are not Markdown. The exception is an ordering's `key`. */
const PLAIN = new Set(["type", "id", "key", "unit", "format"]);

type Change = (markdown: string, path: string) => string;

function mapValue(value: unknown, path: PropertyKey[], change: Change): unknown {
  if (typeof value === "string") return change(value, formatPath(path));
  if (Array.isArray(value)) return value.map((entry, at) => mapValue(entry, [...path, at], change));
  if (!isRecord(value)) return value;
  const isPlain = (field: string) => PLAIN.has(field) && !(field === "key" && value.type === "ordering");
  return Object.fromEntries(
    Object.entries(value).map(([field, entry]) => [
      field,
      isPlain(field) ? entry : mapValue(entry, [...path, field], change),
    ]),
  );
}

/** An item's content with each of its Markdown texts changed. */
const mapMarkdown = <Content extends { prompt: string }>(content: Content, change: Change): Content =>
  mapValue(content, [], change) as Content;

/** Each Markdown text of an item, with the path of its field. */
export function markdownOf(content: { prompt: string }): [string, string][] {
  const texts: [string, string][] = [];
  mapMarkdown(content, (markdown, path) => {
    texts.push([path, markdown]);
    return markdown;
  });
  return texts;
}
