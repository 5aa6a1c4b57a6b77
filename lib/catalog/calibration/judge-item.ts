import type { CalibratedItem } from "@/lib/engine/calibration/result";
import type { ItemDrift } from "@/lib/engine/diagnostics/drift";
import type { ItemFit } from "@/lib/engine/diagnostics/item-fit";
import type { OrderedParameters } from "@/lib/engine/irt/parameters";
import { mean } from "@/lib/engine/math";
import { scaleIrtSchema } from "../irt-schema";
import type { Subject } from "./evidence";
import type { Screening } from "./screen-items";
import type { Flag } from "./study";

export interface Findings extends Screening {
  estimate?: CalibratedItem;
  drift?: ItemDrift;
  fit?: ItemFit;
  /** Turns a slope into logits for one SD of the people's ability. */
  unit: number;
}

/** In logits for an SD of ability: below this an item hardly tells people apart, and below the other b means nothing. */
const SLOPES = { weak: 0.3, useless: 0.15 };
const FURTHEST_LOCATION = 10;
/** In standard errors, one-sided at 5%. */
const CONVINCING = 1.645;
const ERRATIC = { outfit: 1.5, z: 3 };

function slopeOf({ estimate, unit }: Findings): { slope: number; most: number } | undefined {
  if (typeof estimate?.a !== "number" || estimate.fixed) return undefined;
  const se = typeof estimate.se.a === "number" ? estimate.se.a : 0;
  return { slope: unit * estimate.a, most: unit * (estimate.a + CONVINCING * se) };
}

/** The most telling first. */
export function flagsOf({ item, evidence }: Subject, findings: Findings): Flag[] {
  const { distractors, changed, drift, fit, values } = findings;
  const { slope = 1, most = 1 } = slopeOf(findings) ?? {};
  const flags: Flag[] = [];
  if (distractors?.suspect) flags.push({ type: "key", option: distractors.suspect });
  else if (most < 0) flags.push({ type: "backwards" });
  else if (slope < SLOPES.weak && most < 2 * SLOPES.weak) flags.push({ type: "weak" });
  else if ((fit?.outfit ?? 0) > ERRATIC.outfit && (fit?.outfit_z ?? 0) > ERRATIC.z && !drift?.flagged)
    flags.push({ type: "erratic" });

  if (values) flags.push({ type: "values", ...values });

  const at = changed && evidence.times?.[changed.from];
  if (changed && at !== undefined)
    flags.push({ type: "drift", change: changed.change, at, isAllowedFor: item.irt !== undefined && !drift?.flagged });
  else if (drift?.flagged && flags.length === 0) flags.push({ type: "moved", change: drift.shift ?? 0 });

  if (new Set(evidence.scores).size === 1) flags.push({ type: "same_answer" });
  else if (distractors?.unused.length) flags.push({ type: "unused", options: distractors.unused });
  return flags;
}

const rounded = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(rounded) : typeof value === "number" ? Number(value.toFixed(4)) : value;

/** The estimate as a catalog would hold it, unless it is not fit to use. */
export function proposalOf(findings: Findings): OrderedParameters | undefined {
  if (findings.distractors?.suspect || (slopeOf(findings)?.slope ?? 0) < SLOPES.useless) return undefined;
  const fields = Object.entries(findings.estimate ?? {}).map(([name, value]) => [name, rounded(value)]);
  const { data } = scaleIrtSchema.safeParse(Object.fromEntries(fields));
  return data && "b" in data && Math.abs(mean([data.b].flat())) <= FURTHEST_LOCATION ? data : undefined;
}
