/* Learnosity's `adaptive` initialization option, with its defaults. */
import { z } from "zod";
import { ability, amount, name, spread } from "../../fields";
import { engineAddress } from "../design/forms";

const weight = z.number().gt(0).max(1e9);

const tagRules = z.union(
  [
    z.record(name, z.array(z.union([name, z.strictObject({ name, weight: weight.optional() })]))),
    z.array(z.strictObject({ type: name, name, weight: weight.optional() })),
  ],
  {
    error: 'must be like {"subject": ["Math", {"name": "Art", "weight": 2}]} or [{"type": "subject", "name": "Math"}]',
  },
);

export const requiredTags = tagRules.optional();
export type TagRules = z.infer<typeof requiredTags>;

const method = z.enum(["mle", "eap", "empirical-eap", "score-lookup"]);
export type MethodName = z.infer<typeof method>;
const methods = (...usual: MethodName[]) => z.array(method).min(1).default(usual);

const eap = z
  .strictObject({
    mean: ability.optional(),
    standard_deviation: spread.optional(),
    num_points: z.int().min(3).max(2001).optional(),
    theta_min: ability.optional(),
    theta_max: ability.optional(),
  })
  .optional();

const lookup = z
  .record(z.string().regex(/^(min|max|0|[1-9]\d{0,3})$/, "must be min, max or a raw score"), ability)
  .optional();

const termination = z
  .strictObject({ min_items: amount.optional(), max_items: amount.optional(), error_below: weight.optional() })
  .refine(({ max_items, error_below }) => max_items ?? error_below, "needs error_below or max_items")
  .refine(({ min_items = 1, max_items = Infinity }) => min_items <= max_items, {
    path: ["min_items"],
    error: "must not be more than max_items",
  });

const byAbility = z
  .strictObject({
    type: z.enum(["itemadaptive", "branching"]),
    required_tags: requiredTags,
    blacklist_tags: requiredTags,
    initial_ability: ability.default(0),
    item_difficulty_tolerance: z.number().min(0).max(50).default(1),
    item_difficulty_offset: ability.default(0),
    max_difficulty_change: spread.default(0.7),
    max_item_difficulty: ability.default(9),
    min_item_difficulty: ability.default(-9),
    interim_ability_estimation: methods("mle", "eap"),
    final_ability_estimation: methods("mle", "score-lookup", "eap"),
    subscore_ability_estimation: methods("empirical-eap", "mle"),
    eap,
    // The vendor's page spells each of these both ways.
    "empirical-eap": eap,
    empirical_eap: eap,
    "score-lookup": lookup,
    score_lookup: lookup,
    termination_criteria: termination.optional(),
    seeding: z
      .strictObject({
        tagtype: name,
        tagname: name,
        weight: z.number().min(0).max(0.9).optional(),
        earliest_seed_item: amount.optional(),
        latest_seed_item: amount.optional(),
      })
      .optional(),
    exclude_items: z
      .strictObject({ type: z.enum(["hard", "soft"]).default("hard"), references: z.array(name) })
      .optional(),
    sequence: z
      .array(z.strictObject({ required_tags: requiredTags, blacklist_tags: requiredTags }))
      .min(1)
      .optional(),
  })
  .refine(({ termination_criteria, sequence }) => termination_criteria ?? sequence, {
    path: ["termination_criteria"],
    error: "is required, unless there is a sequence",
  })
  .refine(({ min_item_difficulty, max_item_difficulty }) => min_item_difficulty < max_item_difficulty, {
    path: ["min_item_difficulty"],
    error: "must be less than max_item_difficulty",
  })
  .meta({ title: "Learnosity: itemadaptive or branching" });

const exit = name.nullish();

const step = z.discriminatedUnion(
  "type",
  [
    z.strictObject({
      type: z.undefined().optional(),
      id: name,
      reference: name,
      next: z.union([exit, z.strictObject({ correct: exit, incorrect: exit })], {
        error: "must be a step's id, null, or an object with correct and incorrect",
      }),
    }),
    z.strictObject({
      type: z.literal("global-score"),
      id: name,
      percentage: z.number().min(0).max(100),
      ">=": exit,
      "<": exit,
    }),
  ],
  {
    error: ({ code }: { code: string }) =>
      code === "invalid_union" ? "must be global-score, or be left out" : undefined,
  },
);

const byBranches = z
  .strictObject({
    type: z.literal("itembranching"),
    required_tags: requiredTags,
    steps: z.array(step).min(1).max(2000),
  })
  .meta({ title: "Learnosity: itembranching" });

/** Loose, because the engine may read options of its own. */
const byEngine = z
  .looseObject({
    type: z.literal("selfhosted"),
    selfhosted_version_major: z.literal(1).default(1),
    engine_url: engineAddress,
    token_url: engineAddress.optional(),
    custom_config: z.record(name, z.unknown()).optional(),
    required_tags: requiredTags,
  })
  .meta({ title: "Learnosity: selfhosted" });

export const adaptiveSchemas = [byAbility, byBranches, byEngine] as const;

export type ByAbility = z.infer<typeof byAbility>;
export type Step = z.infer<typeof step>;
export type Adaptive = z.infer<(typeof adaptiveSchemas)[number]>;
