import { z } from "zod";
import { ability, choiceOf, increasing, itemIds, kind, name, spread, titled } from "../fields";
import { gridSchema } from "../scoring/options";
import { errorWords, modelWords, MOST_DIMENSIONS, rotationWords } from "./names";
import { priorsSchema, value } from "./prior-options";
import { MOST_CATEGORIES } from "./response-data";

export type CalibrationModel = keyof typeof modelWords;

const model = choiceOf(modelWords);
const values = z.union([value, z.array(value).min(1).readonly()], { error: "must be a number or a list of numbers" });

const parameterName = z.string().regex(/^([abd]([1-9]\d?)?|c)$/, "must name a parameter, such as a, c or b2");

const itemSchema = z.strictObject({
  model: titled("Model", model.optional()),
  categories: titled("Categories", z.int().min(2).max(MOST_CATEGORIES).optional(), "As in the answers if empty."),
  start: titled(
    "Starting values",
    z
      .strictObject({
        model: model.optional(),
        a: values.optional(),
        b: values.optional(),
        c: z.number().min(0).lt(1).optional(),
        d: values.optional(),
      })
      .optional(),
    "Any or all of an item's parameters. The rest are by PROX.",
  ),
  fixed: titled(
    "Keep at the starting values",
    z
      .union([z.boolean(), z.array(parameterName)], {
        error: "must be true, or a list of parameters such as a, c or b2",
      })
      .optional(),
  ),
  priors: titled("Priors", priorsSchema.optional(), "In place of those for all items."),
  by_group: titled("Estimate apart in each group", z.boolean().optional()),
});

export type ItemOptions = z.infer<typeof itemSchema>;

const moments = { mean: titled("Mean", ability.optional()), sd: titled("Standard deviation", spread.optional()) };

const latentSchema = z.discriminatedUnion("type", [
  kind("normal", "Normal", {
    ...moments,
    estimate_mean: titled("Estimate the mean", z.boolean().optional(), "If empty, when some item is fixed."),
    estimate_sd: titled(
      "Estimate the spread",
      z.boolean().optional(),
      "If empty, when some item is fixed, Rasch or PCM.",
    ),
  }),
  kind("histogram", "An estimated histogram", moments),
  kind("weights", "Given weights", {
    points: titled("Points", increasing),
    weights: titled("Weights", z.array(z.number().min(0).max(1e100)).min(2)),
  }).refine(({ points, weights }) => points.length === weights.length && weights.filter(Boolean).length > 1, {
    path: ["weights"],
    error: "must have one weight for each point, and at least two above 0",
  }),
]);

export const calibrationSchema = z.strictObject({
  model: titled("Model", model.optional(), "If empty, 2PL for right or wrong and GRM for more categories."),
  rating_model: titled("Model for items of more than two categories", model.optional()),
  scaling: titled("Scaling constant D", z.number().min(0.1).max(10).optional(), "1 if empty."),
  items: titled("Single items", z.record(name, itemSchema).optional()),
  priors: titled("Priors for all items", priorsSchema.optional()),
  default_priors: titled(
    "Use the default priors",
    z.boolean().optional(),
    "Unless turned off: beta priors on asymptotes, and weak ones on items that the answers cannot settle.",
  ),
  common_slope: titled("One slope for all items", z.boolean().optional()),
  guessing: titled(
    "Guessing",
    z
      .union([z.literal("common"), z.number().min(0).max(0.9)], { error: 'must be "common" or a number from 0 to 0.9' })
      .optional(),
    "One estimate for all items, or a number at which it is fixed.",
  ),
  equal: titled(
    "Parameters that are equal",
    z
      .array(
        z.strictObject({ parameter: titled("Parameter", parameterName), items: titled("In these items", itemIds) }),
      )
      .optional(),
  ),
  min_answers: titled("Leave out an item with fewer answers than", z.number().min(0).optional(), "10 if empty."),
  latent: titled(
    "Distribution of ability",
    latentSchema.optional(),
    "In the reference group. Standard normal if empty.",
  ),
  reference_group: titled("Reference group", name.optional(), "The first by name if empty."),
  dimensions: titled(
    "Dimensions to explore",
    z.int().min(2).max(MOST_DIMENSIONS).optional(),
    "2 if empty, for a model of several.",
  ),
  rotation: titled("Rotate the explored dimensions by", choiceOf(rotationWords).optional(), "Not rotated if empty."),
  factors: titled("Or the items of each dimension", z.record(name, itemIds).optional()),
  correlated: titled(
    "Estimate the factors' correlations",
    z.union([z.boolean(), z.array(name).min(2)], { error: "must be true, false or a list of factors" }).optional(),
    "Of all if empty. Of none, for a bifactor model; or of those listed.",
  ),
  testlets: titled(
    "Or the items of each testlet",
    z.record(name, itemIds).optional(),
    "Beside one general dimension. Each testlet's variance is estimated.",
  ),
  quadrature: titled("A fixed grid for integrals", gridSchema.optional(), "Fitted to the answers if empty."),
  tolerance: titled(
    "Stop when no parameter changes by more than",
    z.number().min(1e-12).max(1).optional(),
    "0.000001 if empty; with a histogram or several dimensions, 0.0001.",
  ),
  max_cycles: titled("Most cycles", z.int().min(1).max(100_000).optional(), "1,000 if empty."),
  standard_errors: titled(
    "Standard errors",
    choiceOf(errorWords).optional(),
    "From the observed information if empty.",
  ),
  bootstrap: titled(
    "Bootstrap",
    z
      .strictObject({
        samples: titled("Samples", z.int().min(2).max(10_000).optional(), "200 if empty."),
        seed: titled("Seed", name.optional()),
      })
      .optional(),
  ),
  rescale: titled(
    "Then rescale the reference group to",
    z
      .strictObject({
        mean: titled("Mean", z.number().min(-1e4).max(1e4)),
        sd: titled("Standard deviation", z.number().min(0.01).max(1e4)),
      })
      .optional(),
  ),
});

export type CalibrationOptions = z.infer<typeof calibrationSchema>;
