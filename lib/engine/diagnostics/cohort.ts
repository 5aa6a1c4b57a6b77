import { groupNames, type ResponseData } from "../calibration/response-data";
import { chiSquareTail } from "../chi-square";
import { momentsOf, normalise } from "../scoring/eap";
import { Posteriors } from "./posteriors";
import { groupOn, weightsOf, type Scale } from "./scale";

/** The people whom answers were judged against: as the scale states them, or as their answers show them. */
export interface Cohort {
  name: string;
  mean: number;
  sd: number;
  source: "stated" | "estimated";
}

/** The stated population stands unless it is rejected at this level, and is out by this many of its SDs. */
const LEVEL = 0.001;
const NOTICEABLE = 0.1;
const MOST_CYCLES = 200;
const TOLERANCE = 1e-4;
/** In the stated SDs. A few people, or all with one pattern, would otherwise shrink it to nothing. */
const NARROWEST = 0.25;

type Normal = Pick<Cohort, "mean" | "sd">;

const distance = (one: Normal, other: Normal) =>
  Math.max(Math.abs(one.mean - other.mean), Math.abs(one.sd - other.sd)) / other.sd;

/** Finds each group's mean and SD by EM with the items fixed (Mislevy, 1984), and leaves `posteriors` using the outcome. */
export function placeCohorts(posteriors: Posteriors, scale: Scale, names: readonly string[]): Cohort[] {
  const { points } = posteriors;
  const stated = names.map((name) => ({ ...groupOn(scale, name), name, weights: weightsOf(scale, name) }));
  stated.forEach(({ weights }, group) => posteriors.setPopulation(group, weights));

  let found = stated;
  for (let cycle = 0; cycle < MOST_CYCLES; cycle++) {
    const before = found;
    const counts = posteriors.peopleCounts();
    found = stated.map((group, at) => {
      const people = counts[at]?.reduce((all, count) => all + count, 0) ?? 0;
      if (!(people > 0)) return group;
      const moments = momentsOf(
        points,
        (counts[at] ?? points).map((count) => count / people),
      );
      const mean = moments.theta;
      const sd = Math.max(NARROWEST * group.sd, moments.se);
      return { ...group, mean, sd, weights: normalise(points.map((theta) => -0.5 * ((theta - mean) / sd) ** 2)) };
    });
    found.forEach(({ weights }, group) => posteriors.setPopulation(group, weights));
    if (found.every((group, at) => distance(group, before[at] ?? group) < TOLERANCE)) break;
  }

  function settle(at: number, { name, mean, sd, weights }: (typeof stated)[number], source: Cohort["source"]): Cohort {
    posteriors.setPopulation(at, weights);
    return { name, mean, sd, source };
  }
  return stated.map((group, at): Cohort => {
    const estimate = found[at] ?? group;
    if (distance(estimate, group) < NOTICEABLE) return settle(at, group, "stated");
    const after = posteriors.logLikelihood();
    posteriors.setPopulation(at, group.weights);
    const gain = after - posteriors.logLikelihood();
    return chiSquareTail(2 * gain, 2) < LEVEL ? settle(at, estimate, "estimated") : settle(at, group, "stated");
  });
}

/** The scale, with the people who gave these answers in place of any group that they clearly differ from. */
export function withCohorts(data: ResponseData, scale: Scale): { scale: Scale; cohorts: Cohort[] } {
  const cohorts = placeCohorts(new Posteriors(data, scale), scale, groupNames(data));
  const groups = cohorts.map((cohort) =>
    cohort.source === "stated" ? { ...groupOn(scale, cohort.name), name: cohort.name } : cohort,
  );
  return { scale: { ...scale, groups }, cohorts };
}
