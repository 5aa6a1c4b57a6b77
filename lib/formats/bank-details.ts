/* What a bank says besides its items: its D, the people whom it was calibrated on, and how their answers were coded. */
import { z } from "zod";
import { irtSchema } from "@/lib/catalog/irt-schema";
import { MOST_CATEGORIES } from "@/lib/engine/calibration/response-data";
import { covarianceOf, findPopulation, populationsOf, type Population } from "@/lib/engine/scales/population";
import { isCovariance } from "@/lib/engine/scoring/joint-scorer";
import { failure } from "@/lib/errors";
import { quote } from "@/lib/validation";

const numbers = z.array(z.number());
const weights = z.array(z.number().min(0));

const dimensionsSchema = z
  .object({
    names: z.array(z.string()).optional(),
    means: numbers,
    sds: z.array(z.number().positive()),
    correlations: z.array(numbers),
  })
  .refine((own) => isCovariance(covarianceOf(own), own.means.length), {
    error: "must have a mean and an SD for each dimension, and correlations that are possible together",
  });

const groupSchema = z.object({
  name: z.string().optional(),
  mean: z.number(),
  sd: z.number().positive(),
  weights: weights.optional(),
  histogram: z
    .object({ points: numbers, weights })
    .refine((own) => own.points.length === own.weights.length && own.weights.filter(Boolean).length > 1, {
      error: "must have one weight for each point, and at least two above 0",
    })
    .optional(),
  dimensions: dimensionsSchema.optional(),
  items: z.array(z.object({ id: z.string() }).and(irtSchema)).optional(),
});

const codingSchema = z.object({
  missing: z.array(z.string()).default([]),
  items: z
    .array(
      z.object({
        id: z.string(),
        first_category: z.literal(1).optional(),
        reversed_top: z
          .int()
          .min(1)
          .max(MOST_CATEGORIES - 1)
          .optional(),
        key: z.string().optional(),
      }),
    )
    .default([]),
});

export const detailsSchema = z
  .object({
    scaling: z.number().min(0.1).max(10).optional(),
    groups: z.array(groupSchema).optional(),
    points: numbers.optional(),
    coding: codingSchema.optional(),
  })
  .transform(({ scaling, coding, ...people }) => ({ scaling, coding, groups: people.groups && populationsOf(people) }));

/** The bank's group of this name; with no name, its reference group, if it has any. */
export function populationIn(
  { groups = [] }: { groups?: readonly Population[] },
  name?: string,
): Population | undefined {
  const found = name === undefined ? groups[0] : findPopulation(groups, name);
  if (found || name === undefined) return found;
  const names = groups.map((group) => group.name).join(", ");
  throw failure("bad_request", "unknown_population", { group: quote(name), count: groups.length, groups: names });
}
