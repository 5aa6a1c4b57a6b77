import { z } from "zod";
import { ability, abilityRange, amount, choiceOf, itemIds, kind, name, spread, titled } from "../../fields";

/** Criteria that need no model, those for one ability, and those for several. */
export const plainCriteria = { random: "At random", sequential: "In the bank's order" };

export const scaleCriteria = {
  MFI: "Most informative (MFI)",
  bOpt: "Nearest difficulty",
  thOpt: "Nearest point of best measurement",
  bands: "At random within a band of difficulty",
  MLWI: "Likelihood-weighted information (MLWI)",
  MPWI: "Posterior-weighted information (MPWI)",
  MEI: "Most expected information (MEI)",
  MEPV: "Least expected posterior variance (MEPV)",
  KL: "Kullback-Leibler, around the estimate",
  KLP: "Kullback-Leibler, posterior-weighted",
  KLL: "Kullback-Leibler, likelihood-weighted",
  KLD: "Kullback-Leibler, between two points",
  interval: "Information over an interval",
  stratified: "Stratified: sharper items later",
  cluster: "From the most informative cluster",
};

export const jointCriteria = {
  D: "Several dimensions: determinant (D)",
  T: "Several dimensions: trace (T)",
  A: "Several dimensions: least variance (A)",
  E: "Several dimensions: smallest eigenvalue (E)",
  W: "Several dimensions: weighted composite (W)",
  DP: "Several dimensions: D with the prior",
  TP: "Several dimensions: T with the prior",
  AP: "Several dimensions: A with the prior",
  EP: "Several dimensions: E with the prior",
  WP: "Several dimensions: W with the prior",
};

const criterion = choiceOf({ ...scaleCriteria, ...plainCriteria, ...jointCriteria });
export type CriterionName = z.infer<typeof criterion>;

const rate = z.number().gt(0).max(1);

/** An option that the editor shows only beside the criteria that read it. */
const forCriteria = <Schema extends z.ZodType>(
  criteria: CriterionName[],
  title: string,
  schema: Schema,
  description?: string,
) => schema.optional().meta({ title, description, shownFor: { criterion: criteria } });

export const startSchema = z.strictObject({
  theta: titled(
    "Starting ability",
    z.union([ability, z.array(ability).min(1)]).optional(),
    "The prior's mean if empty. One number, or one for each scale.",
  ),
  theta_range: titled("Or drawn at random between", abilityRange.optional()),
  items: titled("Begin with these items", itemIds.optional()),
  criterion: titled("Choose the first item by", criterion.optional(), "As the others if none is given."),
  pretest: titled(
    "Opening block",
    z
      .strictObject({
        items: titled("Items", amount),
        criterion: titled("Chosen by", criterion.default("random")),
        until_mixed: titled("End it early once the answers are not all right or all wrong", z.boolean().optional()),
      })
      .optional(),
    "Items chosen at the starting ability, before the test adapts.",
  ),
});

export const selectSchema = z.strictObject({
  criterion: titled(
    "Choose each item by",
    criterion.optional(),
    "The most informative if none is given; DP for several dimensions.",
  ),
  tolerance: forCriteria(["bands"], "Width of a band", z.number().min(0).max(50), "1 if empty."),
  offset: forCriteria(["bands", "bOpt"], "Aim this far above the estimate", ability),
  delta: forCriteria(
    ["KL", "KLD", "interval"],
    "Distance to either side of the estimate",
    spread,
    "If empty: 3 / √n for KL, 0.1 for KLD, and the whole grid for an interval.",
  ),
  shrink: forCriteria(["KL", "KLD", "interval"], "Divide that distance by √n as the test goes on", z.boolean()),
  strata: forCriteria(["stratified"], "Strata", amount, "As many as the test has items if empty."),
  stratify_by: forCriteria(["stratified"], "Stratify by", choiceOf({ a: "Slope", information: "Highest information" })),
  blocking: forCriteria(["stratified"], "Give every stratum the whole range of difficulty (blocking)", z.boolean()),
  clusters: forCriteria(["cluster"], "Attribute that names the cluster", name.meta({ suggest: "attributes" })),
  cluster_by: forCriteria(
    ["cluster"],
    "Choose the cluster by",
    choiceOf({ item: "Its best item", total: "Total information", mean: "Mean information" }),
  ),
  weights: forCriteria(
    ["T", "A", "W", "TP", "AP", "WP"],
    "Weight of each dimension",
    z.array(z.number().min(0).max(1e6)).min(1),
  ),
  exposure: titled(
    "Vary the items",
    z
      .discriminatedUnion("type", [
        kind("randomesque", "At random among the best few", { size: titled("How many", amount.default(5)) }),
        kind("54321", "Among the best 5, then 4, 3, 2, 1", {}),
        kind("sympson_hetter", "Sympson-Hetter", {
          max_rate: titled("Share of learners who may see an item", rate.default(0.25)),
          parameters: z
            .record(name, rate)
            .default({})
            .meta({ title: "Chance that each item may be used", computed: true }),
        }),
      ])
      .optional(),
  ),
  max_exposure: titled(
    "Rest an item seen by this share of learners",
    rate.optional(),
    "From 0 to 1, counted as attempts are made.",
  ),
});
