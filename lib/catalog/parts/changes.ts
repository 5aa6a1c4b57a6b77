import { isRecord } from "@/lib/validation";
import { differingFields, idOf, keyOf, kindOf, ROOT, type Part, type PartKind, type Parts } from "./parts";

export interface PartChange {
  key: string;
  kind: PartKind;
  name: string;
  change: "added" | "changed" | "removed";
  /** What differs in a part that is changed. A field of an item's content stands for itself. */
  fields: string[];
}

const NAME_LENGTH = 120;

/** A part's name or, for an item that has none, the start of its prompt. */
export function nameOf(key: string, part: Part | undefined): string {
  if (key === keyOf("topic", ROOT)) return "The order of topics";
  const texts = [part?.display_name, isRecord(part?.content) && part.content.prompt];
  const name = texts.find((text): text is string => typeof text === "string" && text.trim() !== "");
  return name?.slice(0, NAME_LENGTH).replace(/\s+/g, " ") ?? `Untitled (${idOf(key)})`;
}

const changedFields = (before: Part, after: Part) =>
  differingFields(before, after).flatMap((field) =>
    field === "content" && isRecord(before.content) && isRecord(after.content)
      ? differingFields(before.content, after.content)
      : field,
  );

export function listChanges(before: Parts, after: Parts): PartChange[] {
  const changes: PartChange[] = [];
  const note = (key: string, part: Part, change: PartChange["change"], fields: string[] = []) =>
    changes.push({ key, kind: kindOf(key), name: nameOf(key, part), change, fields });
  for (const [key, part] of after) {
    const earlier = before.get(key);
    const fields = earlier && earlier !== part ? changedFields(earlier, part) : [];
    if (fields.length > 0) note(key, part, "changed", fields);
    if (!earlier && key !== keyOf("topic", ROOT)) note(key, part, "added");
  }
  for (const [key, part] of before) if (!after.has(key)) note(key, part, "removed");
  return changes;
}
