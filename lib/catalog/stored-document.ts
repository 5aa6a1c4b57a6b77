import { withoutNulls } from "@/lib/validation";
import { gradingSchema, points } from "./tests/schema";

type Fields = Record<string, unknown>;

function withoutField(list: unknown, name: string, isReadable: (value: unknown) => boolean): unknown {
  if (!Array.isArray(list)) return list;
  return list.map((entry: Fields) => (isReadable(entry[name]) ? entry : { ...entry, [name]: undefined }));
}

/**
 * A catalog keeps fields that Ogive does not read, so an old version may have `points` or `grading` in a sense of its
 * author's own. Such a version still opens, without them.
 */
export function withoutForeignMarks(document: unknown): unknown {
  const { items, tests } = document as Fields;
  return {
    ...(document as Fields),
    items: withoutField(items, "points", (value) => value === undefined || points.safeParse(value).success),
    tests: withoutField(tests, "grading", (value) => gradingSchema.safeParse(withoutNulls(value)).success),
  };
}
