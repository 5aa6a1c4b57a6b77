import type { Tags } from "../fields";
import { compositeModel, isMultidimensional, itemModel, type CompositeModel } from "../irt/item-model";
import type { ItemModel, ItemParameters, MultidimensionalParameters } from "../irt/parameters";

/** An item as plain data. One with no parameters at all is uncalibrated. */
export interface BankEntry {
  id: string;
  /** An outside id, by which a Learnosity design may name it. */
  reference?: string;
  parameters?: ItemParameters | MultidimensionalParameters;
  /** Parameters on named scales. */
  byScale?: Readonly<Record<string, ItemParameters>>;
  attributes?: Readonly<Record<string, readonly string[]>>;
  /** Whether it has right and wrong answers. If this is absent, it has unless its model is one for ratings. */
  isKeyed?: boolean;
}

export interface TestBank {
  /** The constant D. */
  scaling: number;
  items: readonly BankEntry[];
}

export interface TestItem {
  id: string;
  /** Its place in the bank. */
  index: number;
  attributes: ReadonlyMap<string, readonly string[]>;
  isKeyed: boolean;
  model?: ItemModel;
  composite?: CompositeModel;
  byScale?: ReadonlyMap<string, ItemModel>;
}

const noAttributes = new Map<string, readonly string[]>();

const RATING_MODELS: readonly string[] = ["GRM", "MGRM", "RSM", "NRM"];

const hasRatingModel = (parameters: BankEntry["parameters"], byScale: BankEntry["byScale"] = {}) =>
  RATING_MODELS.includes((parameters ?? Object.values(byScale)[0])?.model ?? "");

export function testItems({ items, scaling }: TestBank): TestItem[] {
  return items.map(({ id, parameters, byScale, attributes, isKeyed }, index) => ({
    id,
    index,
    isKeyed: isKeyed ?? !hasRatingModel(parameters, byScale),
    attributes: attributes ? new Map(Object.entries(attributes)) : noAttributes,
    model: parameters && !isMultidimensional(parameters) ? itemModel(parameters, scaling) : undefined,
    composite: parameters && isMultidimensional(parameters) ? compositeModel(parameters) : undefined,
    byScale: byScale && new Map(Object.entries(byScale).map(([scale, given]) => [scale, itemModel(given, scaling)])),
  }));
}

/** The number of score categories; 2 for an uncalibrated item. */
export const categoriesOf = (item: TestItem): number =>
  (item.model ?? item.composite?.model ?? item.byScale?.values().next().value)?.categories ?? 2;

export const valuesOf = (item: TestItem, attribute: string): readonly string[] => item.attributes.get(attribute) ?? [];

const hasOneOf = (item: TestItem, [attribute, values]: [string, string[]]) =>
  valuesOf(item, attribute).some((value) => values.includes(value));

/** Whether the item has one of the values of every attribute named. */
export const hasTags = (item: TestItem, tags: Tags = {}): boolean =>
  Object.entries(tags).every((entry) => hasOneOf(item, entry));

export function meetsTagRules(item: TestItem, rules: { required_tags?: Tags; banned_tags?: Tags }): boolean {
  return (
    hasTags(item, rules.required_tags) &&
    !Object.entries(rules.banned_tags ?? {}).some((entry) => hasOneOf(item, entry))
  );
}
