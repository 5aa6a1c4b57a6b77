/* Makes a catalog of the questions that were found. */
import { z } from "zod";
import { asId } from "@/lib/catalog/fields";
import { catalogSchema, topicSchema, type Catalog, type CatalogItem, type CatalogTopic } from "@/lib/catalog/schema";
import { quote, withoutNulls } from "@/lib/validation";
import type { Collection } from "./collect";
import { idFor, idMaker, soundId } from "./ids";
import { objectIn } from "./remainder";
import { plainWords } from "./text/markdown";
import { addPlacement, placeItems, topicFinder } from "./topics";

/** How an item came by its fields, which decides what it may overwrite in a course that has it already. */
export interface Origin {
  where: string;
  warnings: string[];
  isNamed: boolean;
  isPlaced: boolean;
  isContentGuessed: boolean;
}

const frameSchema = z.union([
  z.object({ course: catalogSchema.pick({ catalog_id: true, display_name: true }) }),
  z.object({ topic: topicSchema }),
  z.object({ test: z.object({ test_id: z.string() }) }),
]);

type Frame = { course?: Partial<Catalog>; topic?: CatalogTopic; test?: NonNullable<Catalog["tests"]>[number] };

/** As they were written, with the fields that Ogive does not read. */
const framesOf = ({ frame, warnings }: Collection): Frame[] =>
  frame.flatMap(({ where, json }) => {
    const record = withoutNulls(objectIn(json));
    const parsed = frameSchema.safeParse(record);
    if (parsed.success)
      return [Object.fromEntries(Object.entries(record as Frame).filter(([name]) => name in parsed.data))];
    warnings.push({ where, message: "the JSON that its export added is damaged, and is left out" });
    return [];
  });

const NAME_LENGTH = 80;

export function nameFrom(prompt: string): string {
  const words = Array.from(plainWords(prompt.slice(0, 10 * NAME_LENGTH)).replace(/\p{Surrogate}/gu, ""));
  return words.length > NAME_LENGTH ? `${words.slice(0, NAME_LENGTH - 1).join("")}…` : words.join("");
}

export function assemble(
  collection: Collection,
  fileName: string,
): { catalog?: Catalog; origins: Map<string, Origin> } {
  const stem = fileName.replace(/^.*[\\/]/, "").replace(/(\.[a-z]\w{1,4}){1,2}$/i, "") || "Questions";
  const frames = framesOf(collection);
  const [title, topics] = [collection.title || stem, frames.flatMap(({ topic }) => topic ?? [])];
  const declared = new Set(topics.map(({ topic_id }) => topic_id));
  for (const topic of topics)
    topic.child_topic_refs &&= topic.child_topic_refs.filter((ref) => declared.has(ref.topic_id));

  const questions = collection.found.map(({ question }) => question);
  const newId = idMaker(questions, new Set(questions.flatMap(({ item_id }) => (item_id ? soundId(item_id) : []))));
  const [findTopic, placed, origins] = [topicFinder(topics), new Map<string, Set<string>>(), new Map<string, Origin>()];
  const items = collection.found.map(({ where, question, isContentGuessed, warnings }): CatalogItem => {
    const { item_id: given, display_name, topics: paths = [], scorable = true, ...fields } = question;
    const first = given ? origins.get(soundId(given)) : undefined;
    const id = given && !first ? soundId(given) : newId(question);
    if (first)
      warnings.push(`its id ${quote(given ?? "")} is already at ${first.where}, so it is known by its wording`);
    const homes = paths.flatMap((path) => findTopic(path) ?? []);
    for (const home of homes.length > 0 ? homes : [findTopic([title])]) addPlacement(placed, home?.topic_id ?? "", id);
    origins.set(id, {
      where,
      warnings,
      isContentGuessed,
      isNamed: display_name !== undefined,
      isPlaced: homes.length > 0,
    });
    const own = {
      item_id: id,
      display_name: display_name ?? nameFrom(fields.content?.prompt ?? given ?? ""),
      scorable,
    };
    return { ...own, ...(given && !first && given !== id && { reference: given }), ...fields };
  });
  placeItems(topics, placed);
  const tests = frames.flatMap(({ test }) => test ?? []);
  const course = {
    catalog_id: asId(stem).toLowerCase() || idFor(stem),
    display_name: title,
    ...frames.find((frame) => frame.course)?.course,
  };
  return {
    catalog: items.length > 0 ? { ...course, items, topics, ...(tests.length > 0 && { tests }) } : undefined,
    origins,
  };
}
