import { personCount, type ResponseData } from "../calibration/response-data";
import type { PersonScores } from "../calibration/result";
import { answeredItems, normalOf } from "../diagnostics/latent";
import { groupOn, type Scale } from "../diagnostics/scale";
import { splitByGroup } from "../diagnostics/subset";
import { assembleTest } from "../testing/test";
import { forPopulation, populationsOf } from "./population";
import { scorePeople } from "./score-people";

/** Everyone's EAP score, under their own group's population and the parameters that all groups share. */
export function abilitiesOn(data: ResponseData, scale: Scale): PersonScores {
  const items = answeredItems(data, scale);
  const size = items[0]?.slopes.length ?? 1;
  const zeros = () => Array.from({ length: size }, () => new Float64Array(personCount(data)));
  const scores = { theta: zeros(), se: zeros() };
  const bank = { scaling: scale.scaling, items: items.map(({ record }) => ({ id: record.id, parameters: record })) };
  for (const { name, people, data: own } of splitByGroup(data)) {
    const { means: mean, covariance } = normalOf(scale, name, size);
    const prior = size > 1 ? ({ type: "multivariate_normal", mean, covariance } as const) : undefined;
    const [population] = populationsOf({ groups: [groupOn(scale, name)], points: scale.points });
    const { design } = forPopulation(bank, { estimate: { method: "EAP", prior } }, population);
    scorePeople(assembleTest(bank, design), own).forEach(({ scales }, at) =>
      scales.forEach(({ theta, se }, axis) => {
        scores.theta[axis]?.set([theta], people[at]);
        scores.se[axis]?.set([se], people[at]);
      }),
    );
  }
  return scores;
}
