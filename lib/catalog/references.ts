import type { Problem } from "@/lib/errors";
import { eachInStages, type Stages } from "@/lib/engine/stages";
import { isRecord, quote } from "@/lib/validation";

/** An object in a list that has a textual id. The checks here skip anything else, which the schema reports. */
interface Entry {
  id: string;
  path: string;
  /** The path of its id. */
  idPath: string;
  fields: Record<string, unknown>;
}

function* entries(owner: Pick<Entry, "path" | "fields">, list: string, idField: string): Generator<Entry> {
  const values = owner.fields[list];
  if (!Array.isArray(values)) return;
  for (const [at, fields] of (values as unknown[]).entries()) {
    if (!isRecord(fields) || typeof fields[idField] !== "string") continue;
    const path = `${owner.path && `${owner.path}.`}${list}[${at}]`;
    yield { id: fields[idField], path, idPath: `${path}.${idField}`, fields };
  }
}

function* indexById(list: Iterable<Entry>, problems: Problem[]): Stages<Map<string, Entry>> {
  const index = new Map<string, Entry>();
  yield* eachInStages(list, (entry) => {
    const first = index.get(entry.id);
    if (first) problems.push({ path: entry.idPath, message: `${quote(entry.id)} is already the id of ${first.path}` });
    else index.set(entry.id, entry);
  });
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

function* checkTopicTree(topics: readonly Entry[], problems: Problem[]): Stages<void> {
  const byId = yield* indexById(topics, problems);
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
export function* referenceProblems(document: unknown): Stages<Problem[]> {
  if (!isRecord(document)) return [];
  const problems: Problem[] = [];
  const root = { path: "", fields: document };
  const topics = [...entries(root, "topics", "topic_id")];
  const itemsById = yield* indexById(entries(root, "items", "item_id"), problems);
  yield* indexById(entries(root, "tests", "test_id"), problems);
  yield* checkTopicTree(topics, problems);

  const placedIds = new Set<string>();
  function checkRef(ref: Entry) {
    if (!itemsById.has(ref.id)) problems.push(dangling(ref, "item"));
  }
  for (const topic of topics) {
    yield* eachInStages(entries(topic, "item_refs", "item_id"), (ref) => {
      checkRef(ref);
      placedIds.add(ref.id);
    });
  }
  for (const item of entries(root, "items", "item_id"))
    yield* eachInStages(entries(item, "theory_item_refs", "item_id"), checkRef);

  for (const item of itemsById.values()) {
    if (placedIds.has(item.id)) continue;
    problems.push({ path: item.path, message: `${quote(item.id)} is in no topic; add it to a topic's item_refs` });
  }
  return problems;
}
