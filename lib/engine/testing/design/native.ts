import { z } from "zod";
import { amount, increasing, kind, name, tags, titled } from "../../fields";
import { estimateSchema } from "../../scoring/options";
import { constraintsSchema } from "./constraints";
import { formSchema } from "./forms";
import { selectSchema, startSchema } from "./selection";
import { stopSchema } from "./stopping";

const scaleSchema = z.strictObject({
  id: titled("Id", name),
  name: titled("Name", name.optional()),
  tags: titled("Made of the items with", tags.optional(), "Besides those that have parameters under this id."),
  min_items: titled("Fewest items", amount.optional()),
  max_items: titled("Most items", amount.optional()),
  max_se: titled("Done at a standard error of", z.number().gt(0).optional()),
});

const reportSchema = z
  .strictObject({
    scale: titled(
      "Show scores as",
      z
        .discriminatedUnion("type", [
          kind("T", "T scores: average 50, spread 10", {}),
          kind("theta", "Theta: average 0, spread 1", {}),
          kind("linear", "A scale of your own", {
            mean: titled("Average", z.number().min(-1e9).max(1e9)),
            sd: titled("Spread", z.number().gt(0).max(1e9)),
          }),
        ])
        .optional(),
      "T scores if none is given.",
    ),
    cuts: titled(
      "Abilities that divide the levels",
      increasing.optional().meta({ isOnScoreScale: true }),
      "On the theta scale, where 0 is average.",
    ),
    levels: titled("Names of the levels, lowest first", z.array(name).optional()),
    subscores: titled(
      "A subscore for each value of",
      name.meta({ suggest: "attributes" }).optional(),
      "An attribute, such as topic.",
    ),
    subscore_grid: titled("A grid of their own for subscores", estimateSchema.shape.quadrature.unwrap().optional()),
  })
  .refine(({ cuts = [], levels }) => !levels || (cuts.length > 0 && levels.length === cuts.length + 1), {
    path: ["levels"],
    error: "must have one more name than there are cuts, of which there must be at least one",
  });

/** Every part is optional. docs/designs.md explains each option. */
export const nativeDesignSchema = z.strictObject({
  form: titled("Kind of test", formSchema.optional(), "Adaptive if none is given."),
  stop: titled(
    "Stopping",
    stopSchema.optional(),
    "With no rule, an adaptive test stops at 20 items or a standard error of 0.3.",
  ),
  select: titled("Choosing items", selectSchema.optional()),
  constraints: titled("Content rules", constraintsSchema.optional()),
  start: titled("Starting", startSchema.optional()),
  estimate: titled("Scoring", estimateSchema.optional()),
  scales: titled(
    "Several scales",
    z
      .array(scaleSchema.meta({ title: "Scale" }))
      .min(1)
      .max(50)
      .optional(),
    "For multidimensional items, the names of the dimensions.",
  ),
  report: titled("Results", reportSchema.optional()),
});

/** `dialect` marks a translation, whose faults are told in the words of its source. */
export type Design = z.infer<typeof nativeDesignSchema> & { dialect?: "learnosity" };
