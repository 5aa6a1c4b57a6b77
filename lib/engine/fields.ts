/* Parts of the design's schema. Titles and descriptions are what the studio's editor shows. */
import { z } from "zod";

export function titled<Schema extends z.ZodType>(title: string, schema: Schema, description?: string): Schema {
  return schema.meta({ title, description });
}

/** One of several named values, each with the words for it. */
export function choiceOf<Name extends string>(words: Record<Name, string>) {
  return z.enum(Object.keys(words) as [Name, ...Name[]]).meta({ words });
}

/** One kind of a union, told from the others by its `type`. */
export function kind<Type extends string, Shape extends z.ZodRawShape>(type: Type, title: string, shape: Shape) {
  return z.strictObject({ type: z.literal(type), ...shape }).meta({ title });
}

export const ability = z.number().min(-50).max(50);
export const spread = z.number().min(0.01).max(50);
export const amount = z.int().min(1).max(1_000_000);
export const name = z.string().min(1).max(200);

export const increasing = z
  .array(ability)
  .min(1)
  .max(1000)
  .refine(
    (values) => values.every((value, at) => value > (values[at - 1] ?? -Infinity)),
    "must increase from each to the next",
  );

export const abilityRange = z
  .tuple([ability, ability])
  .refine(([low, high]) => low < high, "must go from a lower number to a higher");

export const itemIds = z
  .array(name)
  .min(1)
  .refine((ids) => new Set(ids).size === ids.length, "must not name an item twice")
  .meta({ suggest: "items" });

/** `{"chapter": ["1", "2"]}`. */
export const tags = z.record(name, z.array(name).min(1).meta({ title: "Values" })).meta({ suggest: "attributes" });
export type Tags = z.infer<typeof tags>;
