import { inner } from "../calibration/algebra";
import { groupNames, personCount, type ResponseData } from "../calibration/response-data";
import { normalise } from "../scoring/eap";
import { knownItems } from "./posteriors";
import { pointsOf, weightsOf, type Scale } from "./scale";

/** No answer rules an ability out, so that its part in a posterior can be divided away again. */
const LEAST_PROBABILITY = 1e-100;

/**
 * Each person's EAP score from their other answers, by which an item can be judged without its own key having a say.
 * Ask by places in the data; there is no score if the person did not answer the item.
 */
export function restAbilities(data: ResponseData, scale: Scale): (person: number, item: number) => number | undefined {
  const { starts, items, categories } = data;
  const points = pointsOf(scale);
  const logPriors = groupNames(data).map((name) => weightsOf(scale, name).map(Math.log));
  const rows: { logs: Float64Array; inverse: Float64Array; moment: Float64Array }[][] = [];
  for (const { item, probabilities } of knownItems(data, scale)) {
    rows[item] = probabilities.map((row) => {
      const inverse = row.map((p) => 1 / Math.max(LEAST_PROBABILITY, p));
      return {
        logs: inverse.map((value) => -Math.log(value)),
        inverse,
        moment: inverse.map((value, q) => value * (points[q] ?? 0)),
      };
    });
  }
  const rowAt = (at: number) => rows[items[at] ?? 0]?.[categories[at] ?? 0];

  const thetas = new Float64Array(items.length);
  const posterior = new Float64Array(points.length);
  for (let person = 0; person < personCount(data); person++) {
    const first = starts[person] ?? 0;
    const end = starts[person + 1] ?? 0;
    posterior.set(logPriors[data.groups?.ofPerson[person] ?? 0] ?? []);
    for (let at = first; at < end; at++) {
      const logs = rowAt(at)?.logs;
      if (logs) for (let q = 0; q < logs.length; q++) posterior[q] = (posterior[q] ?? 0) + (logs[q] ?? 0);
    }
    normalise(posterior);
    for (let at = first; at < end; at++) {
      const row = rowAt(at);
      thetas[at] = row ? inner(posterior, row.moment) / inner(posterior, row.inverse) : inner(posterior, points);
    }
  }

  return (person, item) => {
    const first = starts[person] ?? 0;
    const at = items.subarray(first, starts[person + 1] ?? first).indexOf(item);
    return at < 0 ? undefined : thetas[first + at];
  };
}
