/* Makes a catalog of the questions that were found. */
import { z } from "zod";
import { asId } from "@/lib/catalog/fields";
import { isSame } from "@/lib/catalog/parts/parts";
import { catalogSchema, topicSchema, type Catalog, type CatalogItem, type CatalogTopic } from "@/lib/catalog/schema";
import { quote, withoutNulls } from "@/lib/validation";
import type { Collection, Found } from "./collect";
import type { Detail } from "./details";
import { idFor, idMaker, soundId } from "./ids";
import type { Question } from "./question";
import { objectIn } from "./remainder";
import { withScaling } from "./slopes";
import { plainWords } from "./text/markdown";
import { addPlacement, placeItems, topicFinder } from "./topics";

/** How an item came by its fields, which decides what it may overwrite in a course that has it already. */
export interface Origin {
  where: string;
  warnings: string[];
  isNamed: boolean;
  isPlaced: boolean;
  isContentGuessed: boolean;
  /** The id that its file gives it. */
  fileId?: string;
  /** Whether its file is one of Ogive's exports, which has all of it. */
  isExported?: boolean;
  /** The details that its file has no place for. */
  unspoken?: readonly Detail[];
  /** The constant D that its slopes are for, unless the file does not say. */
  scaling?: number;
}

const frameSchema = z.union([
  z.object({ course: catalogSchema.pick({ catalog_id: true, display_name: true, scaling: true }) }),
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

const NO_SCALING =
  "it does not say which scaling constant D its slopes are for, so they are taken to be for the course's, which is 1 in a new course; a column named scaling can give another, such as 1.7";

const NAME_LENGTH = 80;

export function nameFrom(prompt: string): string {
  const words = Array.from(plainWords(prompt.slice(0, 10 * NAME_LENGTH)).replace(/\p{Surrogate}/gu, ""));
  return words.length > NAME_LENGTH ? `${words.slice(0, NAME_LENGTH - 1).join("")}…` : words.join("");
}

/** A package may have a question both in its library and in a quiz. It is then one item, in both topics. */
function withoutCopies(all: readonly Found[]): Found[] {
  const firsts = new Map<string | undefined, Question>();
  return all.filter(({ question }) => {
    const first = firsts.get(question.item_id);
    if (!first && question.item_id) firsts.set(question.item_id, question);
    if (!first?.content || !isSame(first.content, question.content)) return true;
    first.topics = [...(first.topics ?? []), ...(question.topics ?? [])];
    return false;
  });
}

export function assemble(
  collection: Collection,
  fileName: string,
  givenScaling?: number,
): { catalog?: Catalog; origins: Map<string, Origin>; isExported: boolean } {
  const stem = fileName.replace(/^.*[\\/]/, "").replace(/(\.[a-z]\w{1,4}){1,2}$/i, "") || "Questions";
  const frames = framesOf(collection);
  const title = collection.title || stem;
  const topics = frames.flatMap(({ topic }) => topic ?? []);
  const declared = new Set(topics.map(({ topic_id }) => topic_id));
  for (const topic of topics)
    topic.child_topic_refs &&= topic.child_topic_refs.filter((ref) => declared.has(ref.topic_id));

  const found = withoutCopies(collection.found);
  const questions = found.map(({ question }) => question);
  const details = frames.find((frame) => frame.course)?.course;
  const usualScaling = details ? (details.scaling ?? 1) : givenScaling;
  const scaling = usualScaling ?? questions.find((question) => question.scaling)?.scaling;
  const newId = idMaker(questions, new Set(questions.flatMap(({ item_id }) => (item_id ? soundId(item_id) : []))));
  const findTopic = topicFinder(topics);
  const placed = new Map<string, Set<string>>();
  const origins = new Map<string, Origin>();
  const items = found.map(({ where, question, isContentGuessed, unspoken, warnings }): CatalogItem => {
    const {
      item_id: given,
      display_name,
      topics: paths = [],
      scorable = true,
      scaling: stated = usualScaling,
      ...fields
    } = question;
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
      fileId: given && !first ? id : undefined,
      isExported: details !== undefined,
      unspoken,
      scaling: stated && scaling,
      isNamed: display_name !== undefined,
      isPlaced: homes.length > 0,
    });
    const own = {
      item_id: id,
      display_name: display_name ?? nameFrom(fields.content?.prompt ?? given ?? ""),
      scorable,
    };
    const item = { ...own, ...(given && !first && given !== id && { reference: given }), ...fields };
    return stated && scaling ? withScaling(item, stated, scaling) : item;
  });
  if (items.some(({ item_id, irt }) => irt && "b" in irt && irt.a !== 1 && !origins.get(item_id)?.scaling))
    collection.warnings.push({ where: "the header", message: NO_SCALING });
  placeItems(topics, placed);
  const tests = frames.flatMap(({ test }) => test ?? []);
  const course = {
    catalog_id: asId(stem).toLowerCase() || idFor(stem),
    display_name: title,
    ...((scaling ?? 1) !== 1 && { scaling }),
    ...details,
  };
  return {
    catalog: items.length > 0 ? { ...course, items, topics, ...(tests.length > 0 && { tests }) } : undefined,
    origins,
    isExported: details !== undefined,
  };
}
