import { groupNames, personCount, type ResponseData } from "../calibration/response-data";
import type { PersonScores } from "../calibration/result";
import { answeredItems, normalOf } from "../diagnostics/latent";
import { Posteriors } from "../diagnostics/posteriors";
import type { Scale } from "../diagnostics/scale";
import { assembleTest } from "../testing/test";
import { splitByGroup } from "../diagnostics/subset";
import { scorePeople } from "./score-people";

/** Everyone's EAP score, under their own group's population. */
export async function abilitiesOn(data: ResponseData, scale: Scale): Promise<PersonScores> {
  const items = answeredItems(data, scale);
  const size = items[0]?.slopes.length ?? 1;
  if (size === 1) {
    const { theta, se } = new Posteriors(data, scale).scores();
    return { theta: [theta], se: [se] };
  }
  const zeros = () => Array.from({ length: size }, () => new Float64Array(personCount(data)));
  const scores = { theta: zeros(), se: zeros() };
  const bank = { scaling: scale.scaling, items: items.map(({ record }) => ({ id: record.id, parameters: record })) };
  for (const { name, people, data: own } of splitByGroup(data)) {
    const { means: mean, covariance } = normalOf(scale, name, size);
    const test = assembleTest(bank, {
      estimate: { method: "EAP", prior: { type: "multivariate_normal", mean, covariance } },
    });
    scorePeople(bank, test, own).forEach(({ scales }, at) =>
      scales.forEach(({ theta, se }, axis) => {
        scores.theta[axis]?.set([theta], people[at]);
        scores.se[axis]?.set([se], people[at]);
      }),
    );
  }
  return scores;
}
