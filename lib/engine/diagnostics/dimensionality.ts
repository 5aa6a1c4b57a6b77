import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { groupNames, personCount, type ResponseData } from "../calibration/response-data";
import { clamp } from "../math";
import { seededRandom, type Random } from "../random";
import { answeredItems, chancesOn, latentOf, type AnsweredItem } from "./latent";
import { Moments } from "./moments";
import { relatePairs } from "./pairs";
import type { Scale } from "./scale";
import { evenSample } from "./subset";

export interface Dimensionality {
  /** The people that it rests on, and the model's own dimensions. */
  n: number;
  dimensions: number;
  /** Of the items' correlations, the largest first: as observed, as the model gives on average, and the most that it does. */
  eigenvalues: number[];
  expected: number[];
  limits: number[];
  /** How many in a row, after the model's own, are above their limits. */
  extra: number;
}

const SAMPLES = 25;
/** In SDs of the samples' values. */
const LIMIT = 3;
const SHOWN = 10;
const FEWEST_PEOPLE = 100;
const MOST_PEOPLE = 5000;
const MOST_ITEMS = 200;
/** People times items squared, which is the work of one sample. */
const MOST_WORK = 1e7;

function eigenvaluesOf(data: ResponseData, items: readonly AnsweredItem[]): number[] {
  const pairOf = relatePairs(
    data,
    items.map(({ item }) => item),
  );
  const rows = items.map((_, i) =>
    items.map((__, j) => (i === j ? 1 : pairOf(Math.max(i, j), Math.min(i, j)).correlation || 0)),
  );
  return new EigenvalueDecomposition(new Matrix(rows), { assumeSymmetric: true }).realEigenvalues.toReversed();
}

/** Gives new answers to the items that each person answered, as the model would have them. */
function simulator(
  data: ResponseData,
  scale: Scale,
  items: readonly AnsweredItem[],
  random: Random,
): () => ResponseData {
  const groups = groupNames(data).map((name) => {
    const { theta, weights } = latentOf(scale, name, items[0]?.slopes.length ?? 1);
    return { weights, chances: new Map(items.map((own) => [own.item, chancesOn(own, theta)])) };
  });
  return () => {
    const categories = data.categories.slice();
    for (let person = 0; person < personCount(data); person++) {
      const group = groups[data.groups?.ofPerson[person] ?? 0];
      if (!group) continue;
      let point = 0;
      for (let left = random(); point < group.weights.length - 1 && (left -= group.weights[point] ?? 0) > 0;) point++;
      for (let at = data.starts[person] ?? 0; at < (data.starts[person + 1] ?? 0); at++) {
        const rows = group.chances.get(data.items[at] ?? 0) ?? [];
        let category = 0;
        for (let left = random(); category < rows.length - 1 && (left -= rows[category]?.[point] ?? 0) > 0;) category++;
        categories[at] = category;
      }
    }
    return { ...data, categories };
  };
}

/**
 * Modified parallel analysis (Drasgow and Lissak, 1983): the answers' eigenvalues beside those of answers simulated from the
 * model, which have the same spurious factors of difficulty. It needs missing answers to be missing by chance.
 */
export function dimensionality(all: ResponseData, scale: Scale): Dimensionality | undefined {
  const items = answeredItems(all, scale);
  const dimensions = items[0]?.slopes.length ?? 1;
  if (items.length < dimensions + 3 || items.length > MOST_ITEMS) return undefined;
  const data = evenSample(all, clamp(MOST_WORK / items.length ** 2, MOST_PEOPLE / 5, MOST_PEOPLE));
  if (personCount(data) < FEWEST_PEOPLE) return undefined;

  const eigenvalues = eigenvaluesOf(data, items).slice(0, Math.max(SHOWN, dimensions + 3));
  const moments = eigenvalues.map(() => new Moments());
  const simulated = simulator(data, scale, items, seededRandom("dimensionality"));
  for (let sample = 0; sample < SAMPLES; sample++)
    eigenvaluesOf(simulated(), items).forEach((value, at) => moments[at]?.add(value, 0, 1));
  const limits = moments.map(({ meanX, varianceX }) => meanX + LIMIT * Math.sqrt(varianceX));
  const within = eigenvalues.findIndex((value, at) => at >= dimensions && value <= (limits[at] ?? 0));
  const extra = (within < 0 ? eigenvalues.length : within) - dimensions;
  return { n: personCount(data), dimensions, eigenvalues, expected: moments.map(({ meanX }) => meanX), limits, extra };
}
