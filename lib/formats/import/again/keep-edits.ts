/* Keeps what was changed in the editor wherever the file has not changed since it was last imported. */
import { hasIds } from "@/lib/catalog/parts/field-paths";
import { isSame, type Part } from "@/lib/catalog/parts/parts";
import { itemSchema, type CatalogItem } from "@/lib/catalog/schema";
import { isRecord } from "@/lib/validation";
import { profileOf } from "./likeness";

/** One value as the course has it, as the file would make it now, and as the file would have made it last time. */
interface Versions<Value> {
  course: Value;
  now: Value;
  last: Value;
}

/** Those that only the editor added stay, and those that only it removed stay away. */
function mergedOptions({ course, now, last }: Versions<Part[]>): unknown[] {
  const within = (options: readonly Part[], id: unknown) => options.find((option) => option.id === id);
  const ids = new Set([...now, ...course].map(({ id }) => id));
  return [...ids].flatMap(
    (id) => merged({ course: within(course, id), now: within(now, id), last: within(last, id) }) ?? [],
  );
}

/** Field by field. Where both have changed one, the file's is taken. */
function merged({ course, now, last }: Versions<unknown>): unknown {
  if (isSame(now, last)) return course;
  if (isSame(course, last)) return now;
  if (hasIds(course) && hasIds(now) && hasIds(last)) return mergedOptions({ course, now, last });
  if (!isRecord(course) || !isRecord(now) || !isRecord(last) || course.type !== now.type) return now;
  const fields = Object.keys({ ...course, ...now }).map((name) => [
    name,
    merged({ course: course[name], now: now[name], last: last[name] }),
  ]);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** What decides a learner's mark: the wording, the options and the key. */
function substanceOf(item: CatalogItem): string {
  const { fingerprint, key } = profileOf(item);
  return `${fingerprint}\n${key}`;
}

export interface KeptEdits {
  item: CatalogItem;
  /** Whether the editor and the file have each changed what it asks or what is right, so that a person should look. */
  isClash: boolean;
}

export function keepEdits(versions: Versions<CatalogItem>): KeptEdits {
  const { course, now, last } = versions;
  if (isSame(now, last)) return { item: course, isClash: false };
  if (isSame(course, last)) return { item: now, isClash: false };
  const item = merged(versions) as CatalogItem;
  const isValid = itemSchema.safeParse(item).success;
  const inCourse = substanceOf(course);
  const inFile = substanceOf(now);
  const before = substanceOf(last);
  return {
    item: isValid ? item : now,
    isClash: !isValid || (inCourse !== before && inFile !== before && inCourse !== inFile),
  };
}

/** With no record of the last import, what the file leaves empty may have been written in the editor, and so stays. */
export function keepFilled(course: CatalogItem, now: CatalogItem): CatalogItem {
  if (!course.content || course.content.type !== now.content?.type) return now;
  const { explanation, hints, feedback, rubric, options }: Part = course.content;
  const content: Part = { ...now.content };
  for (const [name, value] of Object.entries({ explanation, hints, feedback, rubric }))
    if (value) content[name] ??= value;
  if (hasIds(options) && hasIds(content.options))
    content.options = content.options.map((option) => {
      const remark =
        option.feedback ?? options.find(({ id, text }) => id === option.id && text === option.text)?.feedback;
      return remark ? { ...option, feedback: remark } : option;
    });
  return { ...now, content } as CatalogItem;
}
