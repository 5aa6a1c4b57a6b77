import { z } from "zod";
import { ability, abilityRange, choiceOf, increasing, kind, spread, titled } from "../fields";
import { MOST_HERMITE_POINTS } from "./gauss-hermite";

export const methodWords = {
  EAP: "Posterior mean (EAP)",
  MAP: "Posterior mode (MAP)",
  ML: "Maximum likelihood (ML)",
  MLF: "Maximum likelihood with fences (MLF)",
  WL: "Weighted likelihood (WL)",
  "EAP.SUM": "Posterior mean from the sum score (EAP.SUM)",
  "INV.TCC": "Inverse of the test curve (INV.TCC)",
  "EAP.EMPIRICAL": "Posterior mean around the overall score",
  LOOKUP: "Look the sum score up in a table",
  DODD: "Halfway to the hardest or easiest item (Dodd)",
  STEP: "A fixed step from the last item",
};

export type Method = keyof typeof methodWords;

const method = choiceOf(methodWords);
const methods = z.union([method, z.array(method).min(1)], {
  error: `must be one of, or a list of: ${Object.keys(methodWords).join(", ")}`,
});

const location = titled("Location", ability.default(0));
const scale = titled("Scale", spread.default(1));

// Below 1 the density is infinite at its end, and no mode exists.
const shape = z.number().min(1).max(100);

export const gridSchema = z
  .strictObject({
    points: titled("Points", z.int().min(3).max(2001).optional(), "49; fewer for three or more dimensions."),
    range: titled("Range", abilityRange.optional(), "From -6 to 6."),
    rule: titled(
      "Rule",
      choiceOf({ rectangular: "Rectangular", trapezoid: "Trapezoid", gauss_hermite: "Gauss-Hermite" }).optional(),
    ),
  })
  .refine(({ rule, range }) => rule !== "gauss_hermite" || !range, {
    path: ["range"],
    error: "must be left out with Gauss-Hermite points, which follow the prior",
  })
  .refine(({ rule, points = 0 }) => rule !== "gauss_hermite" || points <= MOST_HERMITE_POINTS, {
    path: ["points"],
    error: `must be at most ${MOST_HERMITE_POINTS} for Gauss-Hermite points`,
  });

const priorSchema = z.discriminatedUnion("type", [
  kind("normal", "Normal", {
    mean: titled("Mean", ability.default(0)),
    sd: titled("Standard deviation", spread.default(1)),
  }),
  kind("uniform", "Uniform", { min: titled("From", ability), max: titled("To", ability) }).refine(
    ({ min, max }) => min < max,
    {
      path: ["max"],
      error: "must be more than min",
    },
  ),
  kind("t", "Student's t", { df: titled("Degrees of freedom", z.number().min(0.1).max(1e6)), location, scale }),
  kind("skew_normal", "Skew-normal", { shape: titled("Skew", z.number().min(-50).max(50)), location, scale }),
  kind("logistic", "Logistic", { location, scale }),
  kind("laplace", "Laplace", { location, scale }),
  kind("lognormal", "Log-normal", { shape: titled("Spread of the log", z.number().min(0.05).max(3)), location, scale }),
  kind("gamma", "Gamma", { shape: titled("Shape", shape), location, scale }),
  kind("beta", "Beta", {
    alpha: titled("Alpha", shape),
    beta: titled("Beta", shape),
    min: titled("From", ability),
    max: titled("To", ability),
  }).refine(({ min, max }) => min < max, { path: ["max"], error: "must be more than min" }),
  kind("empirical", "From earlier abilities (kernel density)", {
    values: titled("Abilities", z.array(ability).min(2).max(10_000)),
    bandwidth: titled("Bandwidth", spread.optional(), "By Scott's rule if empty."),
  }),
  kind("weights", "Given weights", {
    points: titled("Points", increasing),
    weights: titled("Weights", z.array(z.number().min(0).max(1e100)).min(2)),
  }).refine(
    ({ points, weights }) => points.length === weights.length && weights.filter((weight) => weight > 0).length > 1,
    {
      path: ["weights"],
      error: "must have one weight for each point, and at least two above 0",
    },
  ),
  kind("multivariate_normal", "Multivariate normal", {
    mean: titled("Means", z.array(ability).min(1)),
    covariance: titled("Covariance matrix", z.array(z.array(z.number()).meta({ title: "Row" })).min(1)),
  }),
]);

export type PriorOptions = z.infer<typeof priorSchema>;

export const estimateSchema = z.strictObject({
  method: titled(
    "During the test",
    methods.optional(),
    "The first that applies is used. EAP if none is given; MAP for several dimensions.",
  ),
  final: titled("For the result", methods.optional(), "As during the test if none is given."),
  subscore: titled(
    "For subscores",
    methods.optional(),
    "The posterior mean around the overall score if none is given.",
  ),
  prior: titled("What is assumed beforehand (prior)", priorSchema.optional(), "Standard normal if none is given."),
  quadrature: titled("A fixed grid for integrals", gridSchema.optional(), "Fitted to each learner if empty."),
  range: titled(
    "Lowest and highest estimate",
    abilityRange.optional(),
    "For ML, MLF, WL and MAP, -5 to 5; for INV.TCC, -7 to 7.",
  ),
  fence: titled(
    "Fences (MLF)",
    z
      .strictObject({
        a: titled("Slope", spread.default(3)),
        b: titled("Positions", abilityRange.optional(), "The ends of the range."),
      })
      .optional(),
  ),
  empirical_sd: titled(
    "Spread around the overall score",
    spread.optional(),
    "The prior's standard deviation if empty.",
  ),
  lookup: titled(
    "Score table",
    z
      .strictObject({
        min: titled("For the lowest score", ability.optional()),
        max: titled("For the highest score", ability.optional()),
        table: titled("For each score from 0", z.array(ability).min(2).optional()),
      })
      .optional(),
  ),
  step: titled("Size of a fixed step", spread.optional(), "0.7 if empty."),
});

export type EstimateOptions = z.infer<typeof estimateSchema>;
