import { addAt } from "../algebra";
import { personCount, type ResponseData } from "../response-data";

/** The abilities of those who answered each item, on a scale where everyone's have the mean 0 and the SD 1. */
export interface Respondents {
  means: Float64Array;
  variances: Float64Array;
  /** The SD of everyone's abilities in logits, which is the slope on that scale. */
  slope: number;
}

/** A logistic curve over a normal spread of this variance looks flatter by this factor (1.7 squared is 2.9). */
export const expansion = (variance: number): number => Math.sqrt(1 + variance / 2.9);

const ROUNDS = 6;
/** Starting values need no more answers to an item than this, so larger data is sampled. */
const ENOUGH = 1000;

const softLogit = (score: number, top: number) => Math.log((score + 0.5) / (top - score + 0.5));

/** PROX, the normal approximation to the Rasch model, in its form for missing data (Cohen, 1979; Linacre, 1994). */
export function prox(data: ResponseData, counts: readonly (readonly number[])[]): Respondents {
  const { starts, items, categories, weights } = data;
  const stride = Math.max(1, Math.floor(items.length / (counts.length * ENOUGH)));
  const tops = Float64Array.from(counts, ({ length }) => Math.max(1, length - 1));
  const ease = counts.map((own, item) => {
    const [score, answers] = own.reduce(([total, n], count, k) => [total + k * count, n + count], [0, 0]);
    return softLogit(score, answers * (tops[item] ?? 1));
  });
  const difficulties = Float64Array.from(ease, (logit) => -logit);
  // The weight, sum and sum of squares of the abilities: for each item, and last for everyone.
  const sums = new Float64Array(3 * counts.length + 3);
  const add = (at: number, weight: number, theta: number) => {
    addAt(sums, 3 * at, weight);
    addAt(sums, 3 * at + 1, weight * theta);
    addAt(sums, 3 * at + 2, weight * theta * theta);
  };
  const momentsAt = (at: number) => {
    const mean = (sums[3 * at + 1] ?? 0) / (sums[3 * at] || 1);
    return { mean, variance: Math.max(0, (sums[3 * at + 2] ?? 0) / (sums[3 * at] || 1) - mean * mean) };
  };

  function addPerson(person: number): void {
    const first = starts[person] ?? 0;
    const end = starts[person + 1] ?? 0;
    if (end === first) return;
    let score = 0;
    let top = 0;
    let total = 0;
    let squares = 0;
    for (let at = first; at < end; at++) {
      const difficulty = difficulties[items[at] ?? 0] ?? 0;
      score += categories[at] ?? 0;
      top += tops[items[at] ?? 0] ?? 0;
      total += difficulty;
      squares += difficulty * difficulty;
    }
    const mean = total / (end - first);
    const theta = mean + expansion(squares / (end - first) - mean * mean) * softLogit(Math.min(score, top), top);
    const weight = weights?.[person] ?? 1;
    for (let at = first; at < end; at++) add(items[at] ?? 0, weight, theta);
    add(counts.length, weight, theta);
  }

  const rounds = items.length === counts.length * personCount(data) ? 2 : ROUNDS;
  for (let round = 0; round < rounds; round++) {
    sums.fill(0);
    for (let person = 0; person < personCount(data); person += stride) addPerson(person);
    const centre = momentsAt(counts.length).mean;
    ease.forEach((logit, item) => {
      const { mean, variance } = momentsAt(item);
      difficulties[item] = mean - centre - expansion(variance) * logit;
    });
  }

  const everyone = momentsAt(counts.length);
  const slope = Math.max(0.5, Math.sqrt(everyone.variance));
  return {
    means: tops.map((_, item) => (sums[3 * item] ? (momentsAt(item).mean - everyone.mean) / slope : 0)),
    variances: tops.map((_, item) => momentsAt(item).variance / slope ** 2),
    slope: Math.min(2, slope),
  };
}
