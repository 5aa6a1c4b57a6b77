import { addAt } from "../calibration/algebra";
import { forEachAnswer, personCount, type ResponseData } from "../calibration/response-data";

/** By person: the sum score, the most that their items could have given, and how many they answered. */
export interface Totals {
  score: Float64Array;
  top: Float64Array;
  answered: Float64Array;
}

/** `tops` has each item's top category, or 0 for an item that is not to count. */
export function totalsOf(data: ResponseData, tops: readonly number[]): Totals {
  const zeros = () => new Float64Array(personCount(data));
  const totals = { score: zeros(), top: zeros(), answered: zeros() };
  forEachAnswer(data, (person, item, category) => {
    if (!tops[item]) return;
    addAt(totals.score, person, category);
    addAt(totals.top, person, tops[item]);
    addAt(totals.answered, person, 1);
  });
  return totals;
}

/** The top categories as the answers show them: at least 1, or 0 for an item with no answers. */
export const topsSeen = (counts: readonly (readonly number[])[]): number[] =>
  counts.map(({ length }) => (length === 0 ? 0 : Math.max(1, length - 1)));
