import { z } from "zod";
import type { ItemParameters, MultidimensionalParameters } from "@/lib/engine/irt/parameters";
import { share } from "./fields";

// The bounds lie far outside any real calibration, and keep every likelihood finite.
const slope = z.number().min(0.001).max(100);
const location = z.number().min(-100).max(100);
const locations = z.array(location).min(1).max(100);

/** A parameter that the model lacks may be given, as tables do, but only with the value that the model implies. */
const fixed = (value: number, model: string) =>
  z.literal(value, { error: `must be ${value} or left out in a ${model} item` }).default(value);

const thresholds = locations.refine(
  (b) => b.every((value, k) => value > (b[k - 1] ?? -Infinity)),
  "must increase from each threshold to the next",
);

const byCategory = z.array(location).min(2).max(100);

const guessing = z.number().min(0).lt(1);

const unidimensional = [
  z.object({ model: z.literal("1PL"), a: slope.default(1), b: location, c: fixed(0, "1PL"), d: fixed(1, "1PL") }),
  z.object({ model: z.literal("2PL"), a: slope, b: location, c: fixed(0, "2PL"), d: fixed(1, "2PL") }),
  z.object({ model: z.literal("3PL"), a: slope, b: location, c: guessing, d: fixed(1, "3PL") }),
  z
    .object({ model: z.literal("4PL"), a: slope, b: location, c: guessing, d: share })
    .refine(({ c, d }) => d > c, { path: ["d"], error: "must be more than c" }),
  z.object({ model: z.literal("GRM"), a: slope, b: thresholds }),
  z.object({ model: z.literal("GPCM"), a: slope, b: locations }),
  z.object({ model: z.literal("PCM"), a: fixed(1, "PCM"), b: locations }),
  z.object({ model: z.literal("RSM"), a: fixed(1, "RSM"), b: locations }),
  z
    .object({ model: z.literal("NRM"), a: byCategory, d: byCategory })
    .refine(({ a, d }) => a.length === d.length, {
      path: ["d"],
      error: "must have as many numbers as a, one for each category",
    })
    .refine(({ a }) => Math.max(...a) - Math.min(...a) >= 0.001, { path: ["a"], error: "must not all be the same" }),
] as const;

const slopes = z
  .array(z.number().min(-100).max(100))
  .min(2)
  .max(20)
  .refine((a) => Math.hypot(...a) >= 0.001, "must not all be 0");

const intercepts = locations.refine(
  (d) => d.every((value, k) => value < (d[k - 1] ?? Infinity)),
  "must decrease from each intercept to the next",
);

export const scaleIrtSchema: z.ZodType<ItemParameters> = z.discriminatedUnion("model", unidimensional);

export const irtSchema: z.ZodType<ItemParameters | MultidimensionalParameters> = z.discriminatedUnion("model", [
  ...unidimensional,
  z.object({ model: z.literal("M2PL"), a: slopes, d: location }),
  z.object({ model: z.literal("MGRM"), a: slopes, d: intercepts }),
  z.object({ model: z.literal("M3PL"), a: slopes, d: location, c: guessing }),
  z.object({ model: z.literal("MGPCM"), a: slopes, d: locations }),
]);

export function categoriesIn(parameters: ItemParameters | MultidimensionalParameters): number {
  if (parameters.model === "NRM") return parameters.a.length;
  return 1 + ["b" in parameters ? parameters.b : parameters.d].flat().length;
}
