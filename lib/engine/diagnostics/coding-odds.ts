import { forEachAnswer, personCount, type ResponseData } from "../calibration/response-data";
import { normalise } from "../scoring/eap";
import { knownItems } from "./posteriors";
import { groupOn, pointsOf, type Scale } from "./scale";
import { evenSample } from "./subset";

/** Enough to tell two codings apart. */
const SAMPLE = 300;
/** The cohorts that are tried, in SDs from the scale's own population. */
const SHIFTS = Array.from({ length: 25 }, (_, at) => (at - 12) / 4);

/** The log likelihood of a sample of the answers: for the scale's population, and for the cohort that suits them best. */
export function plausibility(all: ResponseData, scale: Scale): { stated: number; best: number } {
  const data = evenSample({ ...all, weights: undefined }, SAMPLE);
  const points = pointsOf(scale);
  const rows = new Map(knownItems(data, scale).map(({ item, probabilities }) => [item, probabilities]));
  const logs = Array.from({ length: personCount(data) }, () => new Float64Array(points.length));
  forEachAnswer(data, (person, item, category) => {
    const own = logs[person];
    rows.get(item)?.[category]?.forEach((p, q) => own && (own[q] = (own[q] ?? 0) + Math.log(p)));
  });

  const { mean, sd } = groupOn(scale);
  function logLikelihood(shift: number): number {
    const prior = normalise(points.map((theta) => -0.5 * ((theta - mean) / sd - shift) ** 2));
    return logs.reduce((total, own) => {
      const peak = Math.max(...own);
      return total + peak + Math.log(own.reduce((area, log, q) => area + (prior[q] ?? 0) * Math.exp(log - peak), 0));
    }, 0);
  }
  return { stated: logLikelihood(0), best: Math.max(...SHIFTS.map(logLikelihood)) };
}
