import type { Course } from "@/lib/catalog/course";
import { outsideNames } from "@/lib/catalog/outside-names";
import { categoriesOf, isQuestion, questionType, takesOneOption } from "@/lib/catalog/questions";
import { arrange } from "@/lib/catalog/questions/arrange";
import { hasVariables } from "@/lib/catalog/variables/variant";
import type { CatalogItem } from "@/lib/catalog/schema";
import { cachedBy } from "@/lib/engine/math";
import { failure } from "@/lib/errors";
import { EMPTY_GUID, KEPT } from "@/lib/formats/assessment-center/conventions";
import { spokenText } from "@/lib/formats/markdown";
import type { ClientAnswer } from "@/lib/services/testing/score-answer";
import { escapeHtml } from "../http/escape-html";
import type { Item } from "./schemas";
import { guidOf } from "./values";

interface Option {
  id: string;
  oid: string;
  text: string;
  value: string;
  /** Only in a rating. */
  category?: number | null;
}

export interface FormItem {
  oid: string;
  name: string;
  /** The context, if there is one, and the stem. */
  texts: string[];
  options: Option[];
}

/** The API has one kind of question: choose one option. It is the same for everyone, so it has no variables. */
export const isAskable = (item: CatalogItem | undefined): boolean =>
  takesOneOption(item?.content) && !hasVariables(item?.content);

function describe(
  optionSecret: string,
  course: Course,
  { item_id: id, content, attributes }: CatalogItem,
): FormItem | undefined {
  if (!isQuestion(content)) return undefined;
  const { form, toAuthored } = arrange(questionType(content).form(content), id);
  if (!form.options) return undefined;
  const catalogId = course.catalog.catalog_id;
  const categories = categoriesOf(content)?.byOption;
  // Imports often make "a" the key, so whoever could work out an option's GUID would know the answer.
  const optionKind = categories ? "option" : optionSecret;
  const lowest = Number(attributes?.[KEPT.lowestValue]?.[0] ?? 1) || 0;
  const [context = "", ...stem] = content.prompt.trim().split(/\n\s*\n/);
  return {
    oid: guidOf("item", catalogId, attributes?.[KEPT.itemOid]?.[0] ?? id),
    name: outsideNames(course).nameOf(id),
    texts: [context, stem.join("\n\n")].filter(Boolean).map(spokenText),
    options: form.options.map((shown, at) => {
      const [optionId = ""] = toAuthored([shown.id]);
      const category = categories?.[at];
      // Clients put the value in the page, so a question's must not tell its key.
      const value = category === null ? EMPTY_GUID : String(category === undefined ? at + 1 : category + lowest);
      return {
        id: optionId,
        oid: guidOf(optionKind, catalogId, id, optionId),
        text: spokenText(shown.text),
        value,
        category,
      };
    }),
  };
}

/** A course is in one workspace, so it is always described with the same secret. */
const described = cachedBy<Course, Map<string, FormItem>>(() => new Map());

export function formItem({ optionSecret }: { optionSecret: string }, course: Course, itemId: string): FormItem {
  const given = course.items.get(itemId);
  const found = given && isAskable(given) && (described(course).get(itemId) ?? describe(optionSecret, course, given));
  if (!found) throw failure("conflict", "question_kind_not_askable");
  described(course).set(itemId, found);
  return found;
}

export function wireItem({ oid: FormItemOID, name, texts, options }: FormItem, order: number): Item {
  const elementOid = (part: string) => guidOf(FormItemOID, part);
  const container = elementOid("options");
  const Map = options.map(({ oid, text, value }, at) => ({
    ElementOID: guidOf(oid, "text"),
    Description: escapeHtml(text),
    FormItemOID,
    ItemResponseOID: oid,
    Value: value,
    Position: String(at + 1),
  }));
  const elements = [
    ...texts.map((text, at) => ({ ElementOID: elementOid(`text ${at}`), Description: escapeHtml(text) })),
    { ElementOID: container, Description: `ContainerFor${container}`, Map },
  ];
  const Elements = elements.map((element, at) => ({ ...element, ElementOrder: String(at + 1) }));
  return { FormItemOID, ID: escapeHtml(name), Order: String(order), ItemType: "", Elements };
}

/** By an option's GUID or, if `byText`, by its exact text, escaped or not. The empty GUID leaves the item out. */
export function answerIn({ options }: FormItem, given: string, { byText = false } = {}): ClientAnswer | undefined {
  if (given === EMPTY_GUID) return { score: null };
  const option = options.find(
    ({ oid, text }) => oid === given.toUpperCase() || (byText && (text === given || escapeHtml(text) === given)),
  );
  return option && { optionId: option.id };
}
