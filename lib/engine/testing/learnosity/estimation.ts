import type { z } from "zod";
import type { EstimateOptions, Method } from "../../scoring/options";
import type { ByAbility, MethodName } from "./schema";

type Refuse = (path: string, message: string) => void;

export const refusing =
  (context: z.RefinementCtx): Refuse =>
  (path, message) =>
    context.addIssue({ code: "custom", path: [path], message });

type Grid = NonNullable<EstimateOptions["quadrature"]>;

export function gridOf(eap: ByAbility["eap"], path: string, refuse: Refuse): Grid | undefined {
  if (!eap) return undefined;
  const { num_points: points, theta_min: low = -6, theta_max: high = 6 } = eap;
  if (low >= high) refuse(path, "theta_min must be less than theta_max");
  return { points, range: [low, high] };
}

function lookupOf(given: ByAbility["score_lookup"], refuse: Refuse): EstimateOptions["lookup"] {
  if (!given) return undefined;
  const { min, max, ...byScore } = given;
  const highest = Math.max(0, ...Object.keys(byScore).map(Number));
  const table = Array.from({ length: highest + 1 }, (_, score) => byScore[score] ?? (score === 0 ? min : undefined));
  if (highest === 0) return { min: table[0], max };
  if (table.includes(undefined)) refuse("score-lookup", `has no ability for the score ${table.indexOf(undefined)}`);
  return { min, max, table: table.map((theta) => theta ?? 0) };
}

/** A method whose settings are missing is passed over, as the vendor's own default lists need. */
export function estimationOf(adaptive: ByAbility, refuse: Refuse): EstimateOptions {
  const { eap, empirical_eap: empirical = adaptive["empirical-eap"] } = adaptive;
  const lookup = lookupOf(adaptive.score_lookup ?? adaptive["score-lookup"], refuse);
  const usable: Record<MethodName, Method | undefined> = {
    mle: "ML",
    eap: eap && "EAP",
    "empirical-eap": "EAP.EMPIRICAL",
    "score-lookup": lookup && "LOOKUP",
  };
  function methodsFor(stage: "interim" | "final" | "subscore"): Method[] {
    const field = `${stage}_ability_estimation` as const;
    const methods = adaptive[field].flatMap((name) => usable[name] ?? []);
    if (methods.length === 0) refuse(field, `needs the option ${adaptive[field].join(" or ")} to be set`);
    return methods;
  }
  return {
    method: [...methodsFor("interim"), "STEP"],
    // Where nothing listed applies, the posterior mean is a better score than the end of the range.
    final: [...new Set<Method>([...methodsFor("final"), "EAP"])],
    subscore: methodsFor("subscore"),
    prior: { type: "normal", mean: eap?.mean ?? 0, sd: eap?.standard_deviation ?? 1 },
    quadrature: gridOf(eap, "eap", refuse),
    empirical_sd: empirical?.standard_deviation ?? eap?.standard_deviation ?? 1,
    range: [adaptive.min_item_difficulty, adaptive.max_item_difficulty],
    step: adaptive.max_difficulty_change,
    lookup,
  };
}
