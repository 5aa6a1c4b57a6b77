import { isSame } from "@/lib/catalog/parts/parts";
import type { Catalog, CatalogTopic } from "@/lib/catalog/schema";
import { withoutNulls } from "@/lib/validation";
import { readingInto } from "../import/collect";
import { Unfit, type Question, type Reading } from "../import/question";
import { remainderOf } from "../import/remainder";
import { parentsOf, topicFinder } from "../import/topics";

interface Exported {
  /** What importing it must give. */
  whole: Question;
  /** Its topics by their names, which `whole` cannot use where two have the same. */
  paths: string[][];
}

/** A catalog in the importers' neutral form: its questions, and a record for its details and each topic and test. */
export function takeApart(document: Catalog): { questions: Exported[]; frame: { name: string; json: string }[] } {
  const { items, topics, tests, ...details } = withoutNulls(document) as Catalog;
  const parents = parentsOf(topics);
  const names = new Map(topics.map((topic) => [topic.topic_id, topic.display_name]));
  const find = topicFinder(structuredClone(topics));
  const places = new Map(items.map(({ item_id }, at) => [item_id, at]));
  const homes = new Map<string, { path: string[]; exact: string[] }[]>();
  const frameOf = (topic: CatalogTopic) => {
    const { item_refs = [], ...rest } = topic;
    const path: string[] = [];
    for (let id: string | undefined = topic.topic_id; id !== undefined && item_refs.length > 0; id = parents.get(id))
      path.unshift(names.get(id) ?? "");
    const exact = find(path)?.topic_id === topic.topic_id ? path : [`#${topic.topic_id}`];
    const ids = [...new Set(item_refs.map(({ item_id }) => item_id))].sort(
      (a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0),
    );
    for (const id of ids) homes.set(id, [...(homes.get(id) ?? []), { path, exact }]);
    // Its items need no listing if they are in the order of the file.
    return {
      name: topic.display_name,
      topic:
        ids.length > 0 &&
        isSame(
          item_refs,
          ids.map((item_id) => ({ item_id })),
        )
          ? rest
          : topic,
    };
  };
  const records = [
    { name: details.display_name, course: tests?.length === 0 ? { ...details, tests } : details },
    ...topics.map(frameOf),
    ...(tests ?? []).map((test) => ({ name: test.display_name, test })),
  ];
  const questions = items.map(({ scorable, ...item }) => {
    const own = homes.get(item.item_id) ?? [];
    const whole = {
      ...item,
      scorable: scorable || item.content ? undefined : false,
      topics: own.map(({ exact }) => exact),
    };
    return { whole, paths: own.map(({ path }) => path) };
  });
  return { questions, frame: records.map(({ name, ...record }) => ({ name, json: portable(JSON.stringify(record)) })) };
}

/** JSON without the characters that XML forbids or that a text editor takes for the end of a line. */
const portable = (json: string) =>
  json.replace(
    /[\x7f-\x9f\u2028\u2029\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

const quietly = readingInto(
  new Map(),
  () => undefined,
  () => undefined,
);

/** What must be written beside a question that `readBack` reads; or nothing, if it could not be read at all. */
export function remainderAfter(whole: Question, readBack: (reading: Reading) => Question): string | undefined {
  try {
    return portable(remainderOf(whole, readBack(quietly)));
  } catch (error) {
    if (error instanceof Unfit) return undefined;
    throw error;
  }
}
