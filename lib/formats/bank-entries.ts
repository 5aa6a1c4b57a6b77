import { z } from "zod";
import { irtSchema, scaleIrtSchema } from "@/lib/catalog/irt-schema";
import type { BankEntry } from "@/lib/engine/testing/test-bank";
import { invalidInput, type Problem } from "@/lib/errors";
import { check, isRecord, quote } from "@/lib/validation";
import { withOwnNames } from "./jscat";

/** An item as some file has it, yet to be checked. */
export interface BankRecord {
  where: string;
  fields: unknown;
}

const entrySchema = z.object({
  id: z.union([z.string().min(1), z.number().transform(String)], { error: "is required" }),
  attributes: z.record(z.string(), z.array(z.string())).optional(),
  irt_by_scale: z.record(z.string(), scaleIrtSchema).optional(),
});

/** A table may leave the model out where its columns leave no doubt. */
export function impliedModel({ a, b, c, d }: Record<string, unknown>): string | undefined {
  if (Array.isArray(a)) return Array.isArray(d) ? "MGRM" : (c ?? 0) === 0 ? "M2PL" : "M3PL";
  if (Array.isArray(b) || b === undefined) return undefined;
  return (d ?? 1) !== 1 ? "4PL" : (c ?? 0) !== 0 ? "3PL" : a === undefined ? "1PL" : "2PL";
}

/** Where no item has an `id`, each goes by its `item`, as jsCAT's do, or else by its number from 1. */
export function withIds(items: readonly unknown[]): readonly unknown[] {
  if (items.some((item) => isRecord(item) && item.id !== undefined)) return items;
  return items.map((item, at) => (isRecord(item) ? { ...item, id: item.item ?? String(at + 1) } : item));
}

export function entriesOf(records: readonly BankRecord[], subject: string): BankEntry[] {
  const problems: Problem[] = [];
  const seen = new Map<string, string>();
  const entries = records.flatMap(({ where, fields }) => {
    const given = isRecord(fields) ? withOwnNames(fields) : {};
    const entry = check(entrySchema, fields);
    const model = typeof given.model === "string" ? given.model.toUpperCase() : (given.model ?? impliedModel(given));
    const parameters = given.irt_by_scale && model === undefined ? undefined : check(irtSchema, { ...given, model });
    const found = [entry, parameters].flatMap((checked) => (checked?.ok === false ? checked.problems : []));
    if (entry.ok && seen.has(entry.value.id))
      found.push({ path: "id", message: `${quote(entry.value.id)} is already at ${seen.get(entry.value.id) ?? ""}` });
    if (entry.ok) seen.set(entry.value.id, where);
    problems.push(...found.map(({ path, message }) => ({ path: path ? `${where}, ${path}` : where, message })));
    return entry.ok
      ? {
          id: entry.value.id,
          attributes: entry.value.attributes,
          byScale: entry.value.irt_by_scale,
          parameters: parameters?.ok ? parameters.value : undefined,
        }
      : [];
  });
  if (records.length === 0) problems.push({ path: "", message: "it has no items" });
  if (problems.length > 0) throw invalidInput(subject, problems);
  return entries;
}
