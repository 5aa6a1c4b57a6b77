import { groupNames, personCount, personId, type ResponseData } from "../calibration/response-data";

export const everyone = (data: ResponseData): number[] => Array.from({ length: personCount(data) }, (_, at) => at);

/** The answers of these people, in this order. */
export function selectPeople(data: ResponseData, people: readonly number[]): ResponseData {
  const { starts: from, weights, groups } = data;
  const starts = new Uint32Array(people.length + 1);
  people.forEach((person, at) => {
    starts[at + 1] = (starts[at] ?? 0) + (from[person + 1] ?? 0) - (from[person] ?? 0);
  });
  const items = new Uint32Array(starts[people.length] ?? 0);
  const categories = new Uint8Array(items.length);
  people.forEach((person, at) => {
    items.set(data.items.subarray(from[person], from[person + 1]), starts[at]);
    categories.set(data.categories.subarray(from[person], from[person + 1]), starts[at]);
  });
  return {
    itemIds: data.itemIds,
    personIds: people.map((person) => personId(data, person)),
    starts,
    items,
    categories,
    weights: weights && Float64Array.from(people, (person) => weights[person] ?? 1),
    groups: groups && { ...groups, ofPerson: Uint32Array.from(people, (person) => groups.ofPerson[person] ?? 0) },
  };
}

/** Each group's own answers, with its people's places in the whole. */
export function splitByGroup(data: ResponseData): { name: string; people: number[]; data: ResponseData }[] {
  const members = groupNames(data).map((): number[] => []);
  for (const person of everyone(data)) members[data.groups?.ofPerson[person] ?? 0]?.push(person);
  return groupNames(data).map((name, at) => {
    const people = members[at] ?? [];
    return { name, people, data: data.groups ? { ...selectPeople(data, people), groups: undefined } : data };
  });
}

/** Up to `most` people at even steps through the data. One who stands for many may be taken many times. */
export function evenSample(data: ResponseData, most: number): ResponseData {
  if (!data.weights && personCount(data) <= most) return data;
  const total = data.weights?.reduce((all, weight) => all + weight, 0) ?? personCount(data);
  const step = Math.max(1, total / most);
  const people: number[] = [];
  let passed = 0;
  for (let person = 0; person < personCount(data); person++) {
    passed += data.weights?.[person] ?? 1;
    while ((people.length + 0.5) * step < passed) people.push(person);
  }
  return { ...selectPeople(data, people), weights: undefined };
}
