/* Limited-information fit (Maydeu-Olivares and Joe, 2006), collapsed for ratings as by Cai and Hansen (2013). */
import { addAt, inner } from "../../calibration/algebra";
import { categoryCounts, type ResponseData } from "../../calibration/response-data";
import { chiSquareTail } from "../../chi-square";
import { dot, findRoot, sum } from "../../math";
import { answeredItems, latentOf, normalOf, weightedTotal, type AnsweredItem } from "../latent";
import { finiteOrNull } from "../moments";
import { relatePairs } from "../pairs";
import type { Scale } from "../scale";
import { everyone, selectPeople, splitByGroup } from "../subset";
import { totalsOf } from "../totals";
import { isExploratory, itemMoves, populationMoves, ratesOf, sharedMoves, type Move } from "./free-parameters";
import { MomentModel, pairIndex, type Rows, type Variant } from "./moment-model";
import { orthonormal, projection, weightedSquare, type Sparse } from "./projection";

type Figure = number | null;

export interface OverallFit {
  /** Null where too few people answered everything, there are too many items, or the parameters leave nothing to test. */
  m2: Figure;
  df: Figure;
  p: Figure;
  rmsea: Figure;
  /** Its 90% interval. */
  rmsea_low: Figure;
  rmsea_high: Figure;
  /** The root mean square gap between the items' correlations and the model's. */
  srmsr: Figure;
  /** The people who answered every item, on whom it rests. */
  n: number;
  /** `M2*` is plain M2 if every item is right or wrong. `C2` serves ratings too few for it (Cai and Monro, 2014). */
  statistic: Variant | null;
}

const FEWEST_PEOPLE = 50;
const MOST_ITEMS = 400;
/** Items squared times points, which is the work of one round. */
const MOST_WORK = 1e8;

interface Group {
  name: string;
  data: ResponseData;
  n: number;
}

function completeGroups(data: ResponseData, items: readonly AnsweredItem[]): Group[] {
  const tops = data.itemIds.map(() => 0);
  for (const { item, model } of items) tops[item] = model.categories - 1;
  const { answered } = totalsOf(data, tops);
  const complete = selectPeople(
    data,
    everyone(data).filter((person) => answered[person] === items.length),
  );
  return splitByGroup(complete).flatMap(({ name, people, data: own }) => {
    const n = own.weights?.reduce((all, weight) => all + weight, 0) ?? people.length;
    return n >= FEWEST_PEOPLE ? { name, data: own, n } : [];
  });
}

/** A group's stretch of the whole vector of moments, in which each is scaled to a variance near 1. */
interface Block extends Group {
  model: MomentModel;
  offset: number;
  scales: Float64Array;
}

/** Observed less expected: the moments, and the pairs' correlations. */
function gapsOf(
  { data, n, model }: Block,
  items: readonly AnsweredItem[],
): { moments: Float64Array; correlations: number[] } {
  const counts = categoryCounts(data);
  const pairOf = relatePairs(
    data,
    items.map(({ item }) => item),
  );
  const { weights } = model.latent;
  const moments = model.expected.map((value) => -value);
  const sds = model.items.map(({ mean, variance }) =>
    Math.sqrt(
      inner(
        weights,
        variance.map((own, q) => own + (mean[q] ?? 0) ** 2),
      ),
    ),
  );
  const correlations = model.items.flatMap(({ singles, centre }, i) => {
    for (const { index, values } of singles) addAt(moments, index, dot(values, counts[items[i]?.item ?? 0] ?? []) / n);
    return model.items.slice(0, i).map((other, j) => {
      const { meanX, meanY, covariance, correlation } = pairOf(i, j);
      const at = model.singles + pairIndex(i, j);
      addAt(moments, at, covariance + (meanX - centre) * (meanY - other.centre));
      return correlation - (model.expected[at] ?? 0) / ((sds[i] ?? 1) * (sds[j] ?? 1));
    });
  });
  return { moments, correlations: correlations.filter(Number.isFinite) };
}

/** The change in every scaled moment that these changes in items' probabilities make. */
function columnOf(changes: readonly { block: Block; order: number; rates: Rows }[]): Sparse {
  const entries = new Map<number, number>();
  for (const { block, order, rates } of changes)
    block.model.change(order, rates, (moment, amount) => {
      const place = block.offset + moment;
      entries.set(place, (entries.get(place) ?? 0) + amount * Math.sqrt(block.n) * (block.scales[moment] ?? 0));
    });
  return { places: Int32Array.from(entries.keys()), values: Float64Array.from(entries.values()) };
}

function parameterColumns(blocks: readonly Block[], items: readonly AnsweredItem[], scale: Scale): Sparse[] {
  const moved = (move: Move, orders: readonly number[]) =>
    columnOf(
      blocks.flatMap((block) =>
        orders.flatMap((order) => {
          const record = items[order]?.record;
          return record ? { block, order, rates: ratesOf(record, move, scale.scaling, block.model.latent) } : [];
        }),
      ),
    );
  const ofItems = itemMoves(items).flatMap((moves, order) => orthonormal(moves.map((move) => moved(move, [order]))));
  const shared = sharedMoves(items).map(({ move, orders }) => moved(move, orders));

  const ofPopulations = blocks.flatMap((block, at) => {
    const { latent } = block.model;
    const slopes = items.map(({ slopes: own, model }, order) => {
      const abilities = weightedTotal(own, latent.theta);
      const rows = block.model.items[order]?.rows ?? [];
      return rows.map((row, k) => row.map((p, q) => p * model.gradient(k, abilities[q] ?? 0)));
    });
    const pairs = isExploratory(items) ? (at === 0 ? "none" : "all") : "correlated";
    return populationMoves(latent, normalOf(scale, block.name, latent.theta.length), pairs).map((shifts) =>
      columnOf(
        items.map((item, order) => {
          const shift = weightedTotal(item.slopes, shifts);
          return {
            block,
            order,
            rates: (slopes[order] ?? []).map((row) => row.map((rate, q) => rate * (shift[q] ?? 0))),
          };
        }),
      ),
    );
  });
  return [...ofItems, ...[...shared, ...ofPopulations].flatMap((column) => orthonormal([column]))];
}

function testOf(groups: readonly Group[], items: readonly AnsweredItem[], scale: Scale, variant: Variant) {
  let size = 0;
  const blocks = groups.map((group): Block => {
    const model = new MomentModel(items, latentOf(scale, group.name, items[0]?.slopes.length ?? 1), variant);
    size += model.size;
    return {
      ...group,
      model,
      offset: size - model.size,
      scales: model.within.map((variance) => 1 / Math.sqrt(variance)),
    };
  });
  const gaps = blocks.map((block) => gapsOf(block, items));
  const squares = gaps.map(({ correlations }) => dot(correlations, correlations) / correlations.length);
  const sizes = blocks.map(({ n }) => n);
  const srmsr = finiteOrNull(Math.sqrt(dot(squares, sizes) / sum(sizes)));
  if (items.length ** 2 * (blocks[0]?.model.latent.weights.length ?? 0) > MOST_WORK) return { srmsr, df: 0, m2: NaN };

  const scaled = (of: (block: Block, at: number) => Float64Array) => {
    const whole = new Float64Array(size);
    blocks.forEach((block, at) =>
      whole.set(
        of(block, at).map((value, k) => value * (block.scales[k] ?? 0)),
        block.offset,
      ),
    );
    return whole;
  };
  const free = projection(parameterColumns(blocks, items, scale), size);
  const residuals = scaled(({ n, scales }, at) => (gaps[at]?.moments ?? scales).map((gap) => gap * Math.sqrt(n)));
  const matrixTimes = (vector: Float64Array) =>
    scaled(({ model, offset, scales }) =>
      model.covarianceTimes(scales.map((own, k) => own * (vector[offset + k] ?? 0))),
    );
  const df = size - free.rank;
  return { srmsr, df, m2: df > 0 ? weightedSquare(residuals, matrixTimes, free) : NaN };
}

/** The noncentral chi-square is a Poisson mixture of central ones, of which only those near the mean count. */
function noncentralTail(statistic: number, df: number, noncentrality: number): number {
  const mean = noncentrality / 2;
  const reach = 10 + 6 * Math.sqrt(mean);
  // Where there are very many terms, they are smooth enough for every few to stand for the rest.
  const stride = Math.ceil(reach / 100);
  let weight = 1;
  let weights = 0;
  let total = 0;
  for (let k = Math.max(0, Math.floor(mean - reach)), term = 0; k <= mean + reach; weight *= mean / ++k) {
    if (term++ % stride > 0) continue;
    weights += weight;
    total += weight * chiSquareTail(statistic, df + 2 * k);
  }
  return total / weights;
}

function noncentralityAt(statistic: number, df: number, tail: number): number {
  if (chiSquareTail(statistic, df) >= tail) return 0;
  return findRoot((tried) => noncentralTail(statistic, df, tried) - tail, 0, 2 * statistic + 20);
}

/** How well the model as a whole gives the items' means and the pairs' products, among those who answered every item. */
export function overallFit(data: ResponseData, scale: Scale): OverallFit {
  const items = answeredItems(data, scale);
  const groups = items.length > 1 && items.length <= MOST_ITEMS ? completeGroups(data, items) : [];
  const n = sum(groups.map((group) => group.n));
  const none = {
    m2: null,
    df: null,
    p: null,
    rmsea: null,
    rmsea_low: null,
    rmsea_high: null,
    srmsr: null,
    n,
    statistic: null,
  };
  if (groups.length === 0) return none;

  let statistic: Variant = "M2*";
  let found = testOf(groups, items, scale, statistic);
  if (found.df <= 0 && items.some(({ model }) => model.categories > 2)) {
    statistic = "C2";
    found = testOf(groups, items, scale, statistic);
  }
  const { m2, df, srmsr } = found;
  if (!Number.isFinite(m2)) return { ...none, srmsr };
  const rmseaOf = (noncentrality: number) => Math.sqrt(Math.max(0, noncentrality) / (df * (n - 1)));
  return {
    m2,
    df,
    p: chiSquareTail(m2, df),
    rmsea: rmseaOf(m2 - df),
    rmsea_low: rmseaOf(noncentralityAt(m2, df, 0.05)),
    rmsea_high: rmseaOf(noncentralityAt(m2, df, 0.95)),
    srmsr,
    n,
    statistic,
  };
}
