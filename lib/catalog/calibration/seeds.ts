import type { Course } from "../course";
import type { CatalogItem } from "../schema";
import { runnableTest } from "../tests/test-bank";

const seedingTests = (course: Course) =>
  (course.catalog.tests ?? [])
    .map((definition) => runnableTest(course, definition))
    .filter(({ seeds }) => seeds.length > 0);

/** The items that some test is trying out, unscored. */
export const seedsOf = (course: Course): Set<string> =>
  new Set(seedingTests(course).flatMap(({ seeds }) => seeds.map(({ id }) => id)));

/** An item's tags and attributes, without those that make it a seed. */
export function graduation(course: Course): (item: CatalogItem) => Pick<CatalogItem, "tags" | "attributes"> {
  const marks = seedingTests(course).flatMap(({ design }) => Object.entries(design.constraints?.seeding?.tags ?? {}));
  const kept = (name: string, values: readonly string[]) =>
    values.filter((value) => !marks.some(([own, marked]) => own === name && marked.includes(value)));
  return ({ tags, attributes }) => ({
    tags: tags && kept("tag", tags),
    attributes:
      attributes && Object.fromEntries(Object.entries(attributes).map(([name, values]) => [name, kept(name, values)])),
  });
}
