/* What a reader should look at first. With many answers everything is significant, so each rule asks for size as well. */
import { someOf } from "../responses/notes";
import type { Study } from "./study";
import { count, figure, percent, t } from "./words";

export interface Concern {
  /** `serious`: scores may be wrong until it is settled. */
  level: "serious" | "check";
  text: string;
  /** The items that it is about. */
  items: readonly string[];
}

const limits = {
  people: 200,
  answersToJudge: 30,
  reliability: { check: 0.7, serious: 0.5 },
  rmsea: { check: 0.05, serious: 0.089 },
  /** An eigenvalue, in times the most that the model gives. */
  strongDimension: 1.25,
  weakCorrelation: 0.1,
  /** Of a mean square from 1, with its z; and of an observed share of the top score from the curve. */
  infit: 0.3,
  z: 3,
  curveGap: 0.08,
  significance: 0.05,
  misfittingPeople: 0.05,
  accuracy: 0.8,
  pairsNamed: 5,
};

const concern = (level: Concern["level"], text: string, ...items: string[]): Concern => ({ level, text, items });

function testConcerns(found: Study): Concern[] {
  const { classical, calibration, overall_fit: fit, dimensionality, person_fit: people, classification } = found;
  const concerns: Concern[] = [];
  if (!found.scale) concerns.push(concern("serious", t("concern_no_model")));
  else if (calibration?.converged === false) concerns.push(concern("serious", t("concern_not_converged")));
  if (classical.n < limits.people) concerns.push(concern("check", t("concern_few_people", { count: classical.n })));
  if (dimensionality?.extra) {
    const { eigenvalues, limits: most, dimensions, extra } = dimensionality;
    const isStrong = (eigenvalues[dimensions] ?? 0) > limits.strongDimension * (most[dimensions] ?? 0);
    concerns.push(concern(isStrong ? "serious" : "check", t("concern_dimensions", { count: extra })));
  }
  if (fit?.rmsea && fit.rmsea > limits.rmsea.check && (fit.p ?? 1) < limits.significance)
    concerns.push(
      concern(
        fit.rmsea > limits.rmsea.serious ? "serious" : "check",
        t("concern_overall_fit", { rmsea: figure(fit.rmsea, 3) }),
      ),
    );
  const reliability = Math.min(...(found.reliability ?? []));
  if (reliability < limits.reliability.check)
    concerns.push(
      concern(
        reliability < limits.reliability.serious ? "serious" : "check",
        t("concern_reliability", { reliability: figure(reliability) }),
      ),
    );
  if (people && people.misfitting > Math.max(3, limits.misfittingPeople * people.n))
    concerns.push(
      concern(
        "check",
        t("concern_people", { count: count(people.misfitting), share: percent(people.misfitting / people.n) }),
      ),
    );
  if (classification && classification.accuracy < limits.accuracy)
    concerns.push(concern("check", t("concern_accuracy", { share: percent(1 - classification.accuracy) })));
  for (const { source, name, mean, sd } of found.population ?? [])
    if (source === "estimated")
      concerns.push(concern("check", t("concern_cohort", { group: name, mean: figure(mean), sd: figure(sd) })));
  return concerns;
}

function keyConcerns({ classical, distractors = [], calibration, isSparse, scale }: Study): Concern[] {
  const suspects = new Map(distractors.map(({ id, suspect }) => [id, suspect]));
  const problems = calibration?.problems ?? [];
  const has = (id: string, ...codes: string[]) =>
    problems.some(({ item, code }) => item === id && codes.includes(code));
  return classical.items.flatMap(({ id, n, point_biserial_rest }) => {
    const option = suspects.get(id);
    // In an adaptive test, everyone gets about the same share right, so the total says nothing.
    const correlation = isSparse || n < limits.answersToJudge ? null : point_biserial_rest;
    if (option) return concern("serious", t("concern_key", { option }), id);
    if (scale && has(id, "too_few_answers", "no_variation"))
      return concern("check", t(has(id, "no_variation") ? "concern_no_variation" : "concern_few_answers"), id);
    if (
      (correlation ?? 0) * Math.sqrt(n) < -2 ||
      (n >= limits.people && has(id, "negative_slope") && !has(id, "flat_slope"))
    )
      return concern("serious", t("concern_backwards"), id);
    if (
      (correlation ?? 1) < limits.weakCorrelation ||
      (n >= limits.answersToJudge && has(id, "flat_slope", "negative_slope"))
    )
      return concern("check", t("concern_weak"), id);
    return has(id, "steep_slope", "at_bound") ? concern("check", t("concern_unsettled"), id) : [];
  });
}

function fitConcerns({ fit = [], observed = [], drift = [] }: Study): Concern[] {
  const changed = drift.filter(({ flagged, n }) => flagged && n >= limits.answersToJudge);
  const points = new Map(observed.map((own) => [own.id, own.points]));
  const misfitting = fit.filter(({ id, p, infit, infit_z }) => {
    const gaps = points.get(id)?.map((own) => Math.abs(own.observed - own.expected) / (own.shares.length - 1)) ?? [];
    const isOffCurve = (p ?? 1) < limits.significance / fit.length && Math.max(...gaps) > limits.curveGap;
    const isNoisy = (infit ?? 1) > 1 + limits.infit && (infit_z ?? 0) > limits.z;
    return (isOffCurve || isNoisy) && !changed.some((own) => own.id === id);
  });
  return [
    ...changed.map(({ id, shift, d2 }) => {
      const isShift = Math.abs(shift ?? 0) >= Math.sqrt(d2 ?? 0) / 2;
      return concern(
        "serious",
        t("concern_drift", { how: isShift ? ((shift ?? 0) > 0 ? "easier" : "harder") : "shape" }),
        id,
      );
    }),
    ...misfitting.map(({ id }) => concern("check", t("concern_misfit"), id)),
  ];
}

function pairConcerns({ local_dependence = [], dif = [] }: Study): Concern[] {
  const pairs = local_dependence.filter(({ flagged }) => flagged);
  const rest = pairs.length - limits.pairsNamed;
  return [
    ...dif.flatMap(({ id, group, size, effect }) =>
      size === "B" || size === "C"
        ? concern(
            size === "C" ? "serious" : "check",
            t("concern_dif", { group, size, how: (effect ?? 0) < 0 ? "harder" : "easier" }),
            id,
          )
        : [],
    ),
    ...pairs
      .slice(0, limits.pairsNamed)
      .map(({ items, q3 }) => concern("check", t("concern_dependence", { q3: figure(q3) }), ...items)),
    ...(rest > 0 ? [concern("check", t("concern_more_pairs", { count: rest }))] : []),
  ];
}

/** The serious come first. Items with the same concern are named together. */
export function concernsOf(found: Study): Concern[] {
  const merged = new Map<string, Concern>();
  for (const own of [...keyConcerns(found), ...fitConcerns(found), ...testConcerns(found), ...pairConcerns(found)]) {
    const key = own.items.length > 1 ? JSON.stringify(own.items) : own.text;
    merged.set(key, { ...own, items: [...(merged.get(key)?.items ?? []), ...own.items] });
  }
  return [...merged.values()].sort((one, other) => Number(other.level === "serious") - Number(one.level === "serious"));
}

export const describeConcern = ({ items, text }: Concern): string =>
  items.length > 0 ? `${someOf(items)}: ${text}` : text;
