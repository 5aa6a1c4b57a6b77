import { z } from "zod";
import { kind, titled } from "../fields";

export const value = z.number().min(-1000).max(1000);
const positive = z.number().min(1e-6).max(1e9);
// Below 1 a beta density is infinite at its end, and no mode exists.
const shapes = { alpha: titled("Alpha", z.number().min(1).max(1e9)), beta: titled("Beta", z.number().min(1).max(1e9)) };

const priorSchema = z.discriminatedUnion("type", [
  kind("none", "None", {}),
  kind("normal", "Normal", { mean: titled("Mean", value), sd: titled("Standard deviation", positive) }),
  kind("lognormal", "Log-normal", {
    meanlog: titled("Mean of the log", z.number().min(-5).max(5)),
    sdlog: titled("Standard deviation of the log", positive),
  }),
  kind("beta", "Beta", shapes),
  kind("beta4", "Four-parameter beta", { ...shapes, min: titled("From", value), max: titled("To", value) }).refine(
    ({ min, max }) => min < max,
    { path: ["max"], error: "must be more than min" },
  ),
]);

export type ParameterPrior = z.infer<typeof priorSchema>;

export const priorsSchema = z.strictObject({
  a: titled("Slope", priorSchema.optional(), "A log-normal prior rules out the negative slope that shows a wrong key."),
  b: titled("Difficulty, and each threshold or step", priorSchema.optional()),
  intercept: titled("Intercept", priorSchema.optional(), "Minus D a b; the d of a nominal or multidimensional item."),
  c: titled("Guessing", priorSchema.optional()),
  logit_c: titled("Logit of guessing", priorSchema.optional()),
  d: titled("Upper asymptote", priorSchema.optional()),
});

export type Priors = z.infer<typeof priorsSchema>;
