import type { Problem } from "@/lib/errors";
import { isRecord, quote } from "@/lib/validation";

/** An object in a list that has a textual id. The checks here skip anything else, which the schema reports. */
interface Entry {
  id: string;
  path: string;
  /** The path of its id. */
  idPath: string;
  fields: Record<string, unknown>;
}

function entries(owner: Pick<Entry, "path" | "fields">, list: string, idField: string): Entry[] {
  const values = owner.fields[list];
  if (!Array.isArray(values)) return [];
  return values.flatMap((fields: unknown, at) => {
    if (!isRecord(fields) || typeof fields[idField] !== "string") return [];
    const path = `${owner.path && `${owner.path}.`}${list}[${at}]`;
    return [{ id: fields[idField], path, idPath: `${path}.${idField}`, fields }];
  });
}

function indexById(list: readonly Entry[], problems: Problem[]): Map<string, Entry> {
  const index = new Map<string, Entry>();
  for (const entry of list) {
    const first = index.get(entry.id);
    if (first) problems.push({ path: entry.idPath, message: `${quote(entry.id)} is already the id of ${first.path}` });
    else index.set(entry.id, entry);
  }
  return index;
}

const dangling = (ref: Entry, kind: string): Problem => ({
  path: ref.idPath,
  message: `no ${kind} has the id ${quote(ref.id)}`,
});

type Parents = Map<string, { parentId: string; ref: Entry }>;

const CYCLE_SHOWN = 8;

function findCycles(parents: Parents, problems: Problem[]): void {
  const settled = new Set<string>();
  for (const start of parents.keys()) {
    const walk = new Set<string>();
    let current: string | undefined = start;
    while (current !== undefined && !settled.has(current) && !walk.has(current)) {
      walk.add(current);
      current = parents.get(current)?.parentId;
    }
    const closing = current !== undefined && walk.has(current) ? parents.get(current) : undefined;
    if (closing) {
      const climbed = [...walk];
      const cycle = [closing.ref.id, ...climbed.slice(climbed.indexOf(closing.ref.id)).reverse()];
      const shown = cycle.slice(0, CYCLE_SHOWN).map(quote).join(" > ") + (cycle.length > CYCLE_SHOWN ? " > ..." : "");
      problems.push({ path: closing.ref.idPath, message: `the topics form a cycle: ${shown}` });
    }
    for (const id of walk) settled.add(id);
  }
}

function checkTopicTree(topics: readonly Entry[], problems: Problem[]): void {
  const byId = indexById(topics, problems);
  const parents: Parents = new Map();
  for (const topic of topics) {
    for (const ref of entries(topic, "child_topic_refs", "topic_id")) {
      const earlier = parents.get(ref.id);
      if (!byId.has(ref.id)) problems.push(dangling(ref, "topic"));
      else if (!earlier) parents.set(ref.id, { parentId: topic.id, ref });
      else {
        const message = `${quote(ref.id)} is already a child of ${quote(earlier.parentId)}; a topic has at most one parent`;
        problems.push({ path: ref.idPath, message });
      }
    }
  }
  findCycles(parents, problems);
}

/** Faults between a catalog's parts. It reads whatever is well formed, so one upload reveals every problem. */
export function referenceProblems(document: unknown): Problem[] {
  if (!isRecord(document)) return [];
  const problems: Problem[] = [];
  const root = { path: "", fields: document };
  const items = entries(root, "items", "item_id");
  const topics = entries(root, "topics", "topic_id");
  const itemsById = indexById(items, problems);
  indexById(entries(root, "tests", "test_id"), problems);
  checkTopicTree(topics, problems);

  const placed = topics.flatMap((topic) => entries(topic, "item_refs", "item_id"));
  const theory = items.flatMap((item) => entries(item, "theory_item_refs", "item_id"));
  for (const ref of [...placed, ...theory]) if (!itemsById.has(ref.id)) problems.push(dangling(ref, "item"));

  const placedIds = new Set(placed.map(({ id }) => id));
  for (const item of itemsById.values()) {
    if (placedIds.has(item.id)) continue;
    problems.push({ path: item.path, message: `${quote(item.id)} is in no topic; add it to a topic's item_refs` });
  }
  return problems;
}
