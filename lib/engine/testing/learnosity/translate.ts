/* Learnosity's `adaptive` object as a design. */
import type { z } from "zod";
import type { BranchingStep } from "../design/forms";
import type { Design } from "../design/native";
import { estimationOf, gridOf, refusing } from "./estimation";
import type { Adaptive, ByAbility, Step } from "./schema";
import { tagsOf, weightedTags } from "./tags";

/** A catalog has no Activities, so one is the items that share the first of these attributes. */
const ACTIVITY_NAMES = ["activity", "Testlet", "testlet", "topic"];

function byAbility(adaptive: ByAbility, context: z.RefinementCtx): Design {
  const { termination_criteria: stop, seeding, exclude_items: excluded, eap } = adaptive;
  const empirical = adaptive.empirical_eap ?? adaptive["empirical-eap"];
  const refuse = refusing(context);
  const alternating = weightedTags(adaptive.required_tags).filter(([, weights]) => weights.size > 1);
  const references = excluded?.references.length ? [...new Set(excluded.references)] : undefined;
  const sequence = adaptive.sequence?.map((rule) => ({
    required_tags: tagsOf(rule.required_tags),
    banned_tags: tagsOf(rule.blacklist_tags),
  }));
  const isByActivity = adaptive.type === "branching";
  const seedTags = seeding && { [seeding.tagtype]: [seeding.tagname] };
  const banned = tagsOf(adaptive.blacklist_tags);
  // With a weight of 0 seeds come only where a sequence asks for them, and the least share gives just that.
  const share = Math.max(seeding?.weight ?? 0.1, Number.MIN_VALUE);
  return {
    form: isByActivity ? { type: "activities", by: ACTIVITY_NAMES, sequence } : undefined,
    start: { theta: adaptive.initial_ability },
    select: {
      criterion: "bands",
      tolerance: adaptive.item_difficulty_tolerance,
      offset: adaptive.item_difficulty_offset,
    },
    estimate: estimationOf(adaptive, refuse),
    stop: stop && { min_items: stop.min_items, max_items: stop.max_items, max_se: stop.error_below },
    constraints: {
      required_tags: tagsOf(adaptive.required_tags),
      banned_tags: banned,
      balance: Object.fromEntries(alternating.map(([type, weights]) => [type, Object.fromEntries(weights)])),
      difficulty: [adaptive.min_item_difficulty, adaptive.max_item_difficulty],
      [excluded?.type === "soft" ? "avoid" : "exclude"]: references,
      sequence: isByActivity ? undefined : sequence,
      seeding: seeding && {
        tags: seedTags,
        share,
        counted: true,
        earliest: seeding.earliest_seed_item,
        latest: seeding.latest_seed_item,
      },
    },
    report: {
      scale: { type: "theta" },
      subscores: alternating[0]?.[0],
      subscore_grid: empirical && gridOf({ ...eap, ...empirical }, "empirical-eap", refuse),
    },
  };
}

function stepOf(step: Step): BranchingStep {
  const { id } = step;
  if (step.type === "global-score") {
    const exits = { at_least: step[">="] ?? undefined, below: step["<"] ?? undefined };
    return { type: "global_score", id, percentage: step.percentage, ...exits };
  }
  const { reference: item, next } = step;
  return typeof next === "object" && next !== null
    ? { type: "branch", id, item, correct: next.correct ?? undefined, incorrect: next.incorrect ?? undefined }
    : { type: "item", id, item, next: next ?? undefined };
}

export function designOf(adaptive: Adaptive, context: z.RefinementCtx): Design {
  const common: Design = {
    dialect: "learnosity",
    constraints: { required_tags: tagsOf(adaptive.required_tags) },
    report: { scale: { type: "theta" } },
  };
  switch (adaptive.type) {
    case "itembranching":
      return { ...common, form: { type: "branching", steps: adaptive.steps.map(stepOf) } };
    case "selfhosted": {
      const { type, engine_url, token_url, custom_config, ...passed_on } = adaptive;
      return { ...common, form: { type, engine_url, token_url, custom_config, passed_on } };
    }
    default:
      return { ...common, ...byAbility(adaptive, context) };
  }
}
