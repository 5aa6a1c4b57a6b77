/*
 * A typed question holds the feedback on a right answer as an other answer that repeats the key with full credit. When
 * the key is corrected that one must follow it, or the old key would go on earning marks.
 */
import type { Blank } from "./cloze";

type TextKey = Pick<Extract<Blank, { type: "short_text" }>, "key" | "other_answers">;
type NumberKey = Pick<
  Extract<Blank, { type: "numeric" }>,
  "key" | "tolerance" | "relative_tolerance" | "other_answers"
>;

/** The other answers of `before`, once its accepted texts are `key`. */
export function followTextKey(before: TextKey, key: readonly string[]) {
  const others = before.other_answers?.flatMap((other) => {
    const at = other.credit === 1 ? before.key.indexOf(other.key) : -1;
    if (at < 0 || key.includes(other.key)) return other;
    const corrected = key[at];
    return corrected === undefined || before.key.includes(corrected) ? [] : { ...other, key: corrected };
  });
  return others?.length ? others : undefined;
}

export const followNumberKey = (before: NumberKey, { key, tolerance, relative_tolerance }: NumberKey) =>
  before.other_answers?.map((other) =>
    other.credit === 1 && String(other.key) === String(before.key) && (other.tolerance ?? 0) === (before.tolerance ?? 0)
      ? {
          ...other,
          key,
          tolerance,
          ...((relative_tolerance ?? other.relative_tolerance) !== undefined && { relative_tolerance }),
        }
      : other,
  );
