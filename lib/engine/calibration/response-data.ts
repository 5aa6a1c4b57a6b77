/** Who answered what, held by person. It takes room by its answers, and can be sent to another thread. */
export interface ResponseData {
  itemIds: readonly string[];
  /** Without them, people go by their number from 1. */
  personIds?: readonly string[];
  /** Person p's answers are at `starts[p]` up to `starts[p + 1]` in `items` and `categories`, in the order of the items. */
  starts: Uint32Array;
  items: Uint16Array | Uint32Array;
  /** From 0. */
  categories: Uint8Array;
  /** How many people each stands for; 1 without them. */
  weights?: Float64Array;
  /** The names in order, and each person's place among them. */
  groups?: { names: readonly string[]; ofPerson: Uint32Array };
}

export const MOST_CATEGORIES = 100;

export const personCount = (data: ResponseData): number => data.starts.length - 1;

export const personId = (data: ResponseData, person: number): string => data.personIds?.[person] ?? String(person + 1);

/** The name of the one group of people who are in none. */
const EVERYONE = "all";

export const groupNames = (data: ResponseData): readonly string[] => data.groups?.names ?? [EVERYONE];

/** Groups in the order of their names, numbers by their value, so that the order of the people changes nothing. */
export function groupsOf(labels: readonly string[]): NonNullable<ResponseData["groups"]> {
  const names = [...new Set(labels)].sort(new Intl.Collator("en", { numeric: true }).compare);
  const places = new Map(names.map((name, at) => [name, at]));
  return { names, ofPerson: Uint32Array.from(labels, (label) => places.get(label) ?? 0) };
}

export interface Answer {
  person: string;
  item: string;
  category: number;
}

export interface DataDetails {
  /** These come first, in this order, even if nobody answered them. */
  itemIds?: readonly string[];
  weightOf?: (person: string) => number;
  groupOf?: (person: string) => string;
}

/** People and items keep the order in which they first appear. Of one person's answers to one item, the first counts. */
export function responseData(
  answers: Iterable<Answer>,
  { itemIds = [], weightOf, groupOf }: DataDetails = {},
): ResponseData {
  const places = new Map([...new Set(itemIds)].map((id, at) => [id, at]));
  const people = new Map<string, number[]>();
  let count = 0;
  for (const { person, item, category } of answers) {
    if (!Number.isInteger(category) || category < 0 || category >= MOST_CATEGORIES)
      throw new RangeError(
        `The answer of ${person} to ${item} is ${category}, not a category from 0 to ${MOST_CATEGORIES - 1}`,
      );
    if (!places.has(item)) places.set(item, places.size);
    if (!people.has(person)) people.set(person, []);
    people.get(person)?.push((places.get(item) ?? 0) * MOST_CATEGORIES + category);
    count++;
  }

  const itemOf = (answer: number) => Math.floor(answer / MOST_CATEGORIES);
  const starts = new Uint32Array(people.size + 1);
  const items = new Uint32Array(count);
  const categories = new Uint8Array(count);
  let person = 0;
  let end = 0;
  for (const own of people.values()) {
    let last = -1;
    for (const answer of own.sort((one, other) => itemOf(one) - itemOf(other))) {
      if (itemOf(answer) === last) continue;
      items[end] = last = itemOf(answer);
      categories[end++] = answer % MOST_CATEGORIES;
    }
    starts[++person] = end;
  }

  const personIds = [...people.keys()];
  const weights = weightOf && Float64Array.from(personIds, (id) => weightOf(id));
  const faulty = weights?.findIndex((weight) => !(weight >= 0 && Number.isFinite(weight))) ?? -1;
  if (faulty >= 0) throw new RangeError(`The weight of ${personIds[faulty] ?? ""} is not a number from 0 up`);
  return {
    itemIds: [...places.keys()],
    personIds,
    starts,
    items: items.subarray(0, end),
    categories: categories.subarray(0, end),
    weights,
    groups: groupOf && groupsOf(personIds.map((id) => groupOf(id))),
  };
}

/** The weight of the answers in each category up to the highest used: by item, or by item and then group. */
export function categoryCounts(data: ResponseData, byGroup = false): number[][] {
  const { starts, items, categories, weights } = data;
  const groups = byGroup ? groupNames(data).length : 1;
  const counts = new Float64Array(data.itemIds.length * groups * MOST_CATEGORIES);
  for (let person = 0; person + 1 < starts.length; person++) {
    const weight = weights?.[person] ?? 1;
    const group = byGroup ? (data.groups?.ofPerson[person] ?? 0) : 0;
    for (let at = starts[person] ?? 0, end = starts[person + 1] ?? 0; at < end; at++) {
      const cell = ((items[at] ?? 0) * groups + group) * MOST_CATEGORIES + (categories[at] ?? 0);
      counts[cell] = (counts[cell] ?? 0) + weight;
    }
  }
  return Array.from({ length: data.itemIds.length * groups }, (_, at) => {
    const own = counts.subarray(at * MOST_CATEGORIES, (at + 1) * MOST_CATEGORIES);
    return Array.from(own.subarray(0, own.findLastIndex((count) => count > 0) + 1));
  });
}

/** Calls `visit` for every answer that has any weight, person by person. */
export function forEachAnswer(
  { starts, items, categories, weights }: ResponseData,
  visit: (person: number, item: number, category: number, weight: number) => void,
): void {
  for (let person = 0; person + 1 < starts.length; person++) {
    const weight = weights?.[person] ?? 1;
    if (weight === 0) continue;
    for (let at = starts[person] ?? 0, end = starts[person + 1] ?? 0; at < end; at++)
      visit(person, items[at] ?? 0, categories[at] ?? 0, weight);
  }
}
