/*
 * What an export writes beside a question when its format has no place for everything: the fields that reading it back
 * would miss or get wrong. A field that has been edited in the file since is left as it now reads.
 */
import { isSame } from "@/lib/catalog/parts/parts";
import { contentSchema } from "@/lib/catalog/questions";
import { followNumberKey, followTextKey } from "@/lib/catalog/questions/follow-key";
import { isRecord } from "@/lib/validation";
import { digest } from "./ids";
import { unfit, type Question } from "./question";

type Fields = Map<string, unknown>;

const CONTENT = "content.";
/** The name under which a remainder has a digest of what was read for each field that it replaces. */
const REPLACES = "$replaces";
/** And the one under which it has the key that its other answers go with. */
const KEY = "$key";

function fieldsOf({ content, ...item }: Question): Fields {
  const entries: [string, unknown][] = [
    ...Object.entries(item),
    ...Object.entries(content ?? {}).map(([name, value]): [string, unknown] => [CONTENT + name, value]),
  ];
  return new Map(entries.filter(([, value]) => value !== undefined));
}

/** Options and their key only make sense together. */
const stateOf = (fields: Fields, name: string) =>
  digest(
    JSON.stringify(
      /^content\.(options|key)$/.test(name)
        ? [fields.get("content.options"), fields.get("content.key")]
        : fields.get(name),
    ),
  );

/** JSON, or nothing if `read` lacks nothing. */
export function remainderOf(whole: Question, read: Question): string {
  const wanted = fieldsOf(whole);
  const had = fieldsOf(read);
  const differing = [...new Set([...wanted.keys(), ...had.keys()])].filter(
    (name) => !isSame(wanted.get(name), had.get(name)),
  );
  const replaced = differing.filter((name) => had.has(name)).map((name) => [name, stateOf(had, name)] as const);
  const entries = differing.map((name): [string, unknown] => [name, wanted.get(name) ?? null]);
  if (replaced.length > 0) entries.push([REPLACES, Object.fromEntries(replaced)]);
  if (differing.includes("content.other_answers"))
    entries.push([KEY, { key: wanted.get("content.key"), tolerance: wanted.get("content.tolerance") }]);
  return entries.length > 0 ? JSON.stringify(Object.fromEntries(entries)) : "";
}

export function objectIn(json: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(json);
    // A value that is too deep to be written again throws here.
    return isRecord(value) && JSON.stringify(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

const isPaths = (value: unknown) =>
  Array.isArray(value) && value.every((path) => Array.isArray(path) && path.every((name) => typeof name === "string"));

/** With its other answers brought in line with a key that has been edited in the file. */
function withKeyFollowed(content: Record<string, unknown>, exported: unknown): unknown {
  if (!isRecord(exported) || !content.other_answers) return content;
  const cleared = content.type === "numeric" && { tolerance: undefined };
  const before = contentSchema.safeParse({ ...content, ...cleared, ...exported }).data;
  const after = contentSchema.safeParse(content).data;
  if (before?.type === "numeric" && after?.type === "numeric")
    return { ...content, other_answers: followNumberKey(before, after) };
  return before?.type === "short_text" && after?.type === "short_text"
    ? { ...content, other_answers: followTextKey(before, after.key) }
    : content;
}

export function withRemainder(read: Question, json: string): Question {
  if (!json) return read;
  const {
    [REPLACES]: states,
    [KEY]: exported,
    ...remainder
  } = objectIn(json) ?? unfit("the JSON that its export added is damaged; delete it");
  const had = fieldsOf(read);
  const fields = fieldsOf(read);
  for (const [name, value] of Object.entries(remainder)) {
    const state = isRecord(states) ? states[name] : undefined;
    if (had.has(name) ? state !== stateOf(had, name) : state !== undefined) continue;
    if (value === null) fields.delete(name);
    else fields.set(name, value);
  }
  if (!isPaths(fields.get("topics") ?? []) || typeof (fields.get("item_id") ?? "") !== "string")
    unfit("the JSON that its export added is damaged; delete it");
  const content = [...fields].flatMap(([name, value]) =>
    name.startsWith(CONTENT) ? [[name.slice(CONTENT.length), value] as const] : [],
  );
  const item = [...fields].filter(([name]) => !name.startsWith(CONTENT));
  return Object.fromEntries(
    content.length > 0 ? [...item, ["content", withKeyFollowed(Object.fromEntries(content), exported)]] : item,
  );
}
