import { isMultidimensional, itemModel } from "../../irt/item-model";
import { refineScores, responsesOf } from "../../scoring/everyone";
import { Scorer } from "../../scoring/scorer";
import { groupNames, type ResponseData } from "../response-data";
import type { CalibratedGroup, CalibratedItem, Calibration, PersonScores } from "../result";

/** The items as a group has them, by their places in the data. */
export function itemsIn(
  data: ResponseData,
  { items }: Calibration,
  group: CalibratedGroup,
): (CalibratedItem | undefined)[] {
  const byId = new Map([...items, ...(group.items ?? [])].map((item) => [item.id, item]));
  return data.itemIds.map((id) => byId.get(id));
}

/** A grid that suits the estimates may yet be too coarse or too short for a few people. This mends their patterns' scores. */
export function makeScoresExact(
  scores: PersonScores,
  patternOf: Uint32Array,
  data: ResponseData,
  calibration: Calibration,
): void {
  const { scaling, points } = calibration;
  const groups = groupNames(data).map((name) => {
    const group = calibration.groups.find((own) => own.name === name);
    const items = group ? itemsIn(data, calibration, group) : [];
    return {
      scorer: new Scorer({ prior: group && { type: "normal", mean: group.mean, sd: group.sd } }),
      models: items.map((item) => (item && !isMultidimensional(item) ? itemModel(item, scaling) : undefined)),
    };
  });
  const slopes = groups.flatMap(({ models }) => models.map((model) => Math.abs(model?.slope ?? 0)));
  const steepest = slopes.reduce((most, slope) => Math.max(most, slope), 0);
  refineScores(scores, patternOf, points, steepest, (person) => {
    const { scorer = new Scorer(), models = [] } = groups[data.groups?.ofPerson[person] ?? 0] ?? {};
    return scorer.score(responsesOf(data, models, person), ["EAP"]);
  });
}
