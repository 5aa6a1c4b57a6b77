/* Posterior means for a whole table of answers at once, by the calibration's kernels. */
import type { LeafMap } from "../calibration/e-step/blocks";
import { compilePatterns, listPatterns } from "../calibration/e-step/patterns";
import { Shard } from "../calibration/e-step/shard";
import { ShardPool } from "../calibration/e-step/shard-pool";
import type { Threads } from "../calibration/e-step/tasks";
import { byPerson, momentRows, scoresFrom } from "../calibration/report/people";
import { categoryCounts, personCount, type ResponseData } from "../calibration/response-data";
import type { PersonScores } from "../calibration/result";
import type { CompositeModel } from "../irt/item-model";
import type { ItemModel } from "../irt/parameters";
import { JointShard } from "../joint/joint-shard";
import { layOut } from "../joint/known-items";
import type { NormalPopulation } from "../joint/layout";
import { best } from "../math";
import { MOST_BEND } from "./adaptive-grid";
import { posterior, type ItemResponse } from "./eap";
import { isNamed } from "./quadrature";
import { tidied } from "./joint-scorer";
import type { Scorer } from "./scorer";

/** By the item's place in the data. Answers to an item that has none, or above its highest category, are passed over. */
type Models<Model> = readonly (Model | undefined)[];

/** The kernel's table may have this many numbers. */
const MOST_CELLS = 2 ** 23;
/** A posterior has nothing to speak of this many SDs from its mean. */
const REACH = 7;
/** Refining a score costs about as much as this many cycles of a calibration. */
const CYCLES_A_SCORE = 3;

function leafMapOf(data: ResponseData, models: Models<ItemModel>): LeafMap {
  let leaves = 1;
  const firstLeaf = Int32Array.from(models, (model) => (model ? (leaves += model.categories) - model.categories : -1));
  const counts = categoryCounts(data);
  return { leaves, firstLeaf, counts: counts.map((own, item) => own.slice(0, models[item]?.categories)) };
}

export function responsesOf(data: ResponseData, models: Models<ItemModel>, person: number): ItemResponse[] {
  const responses = [];
  for (let at = data.starts[person] ?? 0; at < (data.starts[person + 1] ?? 0); at++) {
    const item = models[data.items[at] ?? 0];
    const category = data.categories[at] ?? 0;
    if (item && category < item.categories) responses.push({ item, category });
  }
  return responses;
}

/** Where an even grid may have been too coarse or too short for a posterior, puts `exact` scores in their place. */
export function refineScores(
  { theta: [means], se: [errors] }: PersonScores,
  patternOf: Uint32Array,
  points: ArrayLike<number>,
  steepest: number,
  exact: (person: number) => { theta: number; se: number },
): void {
  const low = points[0] ?? 0;
  const high = points[points.length - 1] ?? 0;
  const spacing = (high - low) / (points.length - 1);
  const isChecked = new Uint8Array(means?.length ?? 0);
  patternOf.forEach((pattern, person) => {
    if (!means || !errors || isChecked[pattern]) return;
    isChecked[pattern] = 1;
    const theta = means[pattern] ?? 0;
    const se = errors[pattern] ?? 0;
    const isWithin = theta - REACH * se > low && theta + REACH * se < high;
    if (isWithin && (spacing / se) ** 2 <= MOST_BEND && steepest * spacing <= MOST_BEND) return;
    ({ theta: means[pattern], se: errors[pattern] } = exact(person));
  });
}

/** EAP on one scale under the scorer's prior, whatever the people's groups and weights. */
export function scoreEveryone(all: ResponseData, models: Models<ItemModel>, scorer: Scorer): PersonScores {
  const data = { ...all, weights: undefined, groups: undefined };
  const people = Array.from({ length: personCount(data) }, (_, person) => person);
  const exact = (person: number) => scorer.score(responsesOf(data, models, person), ["EAP"]);
  const busiest = best(people, (person) => (data.starts[person + 1] ?? 0) - (data.starts[person] ?? 0)) ?? 0;
  const grid = scorer.gridFor(responsesOf(data, models, busiest).map(({ item }) => item));
  const map = leafMapOf(data, models);
  const isFixed = isNamed(scorer.options.quadrature) || scorer.prior.nodes !== undefined;
  const isNormal = (scorer.options.prior?.type ?? "normal") === "normal";
  if (!(isFixed || isNormal) || map.leaves * grid.theta.length > MOST_CELLS) {
    const found = people.map(exact);
    return { theta: [Float64Array.from(found, ({ theta }) => theta)], se: [Float64Array.from(found, ({ se }) => se)] };
  }

  const rows = models.flatMap((model) => (model ? grid.logProbabilities(model).map((row) => row.map(Math.exp)) : []));
  const table = new Float64Array(map.leaves * grid.theta.length);
  [posterior([], grid), ...rows].forEach((row, at) => table.set(row, at * row.length));
  const { patternOf, ...patterns } = compilePatterns(data, map, grid.theta.length);
  const shard = new Shard(patterns);
  shard.setTable(table);
  const scores = scoresFrom(shard.expectations(momentRows([grid.theta])), 1);
  const steepest = models.reduce((most, model) => Math.max(most, model?.slope ?? 0), 0);
  if (!isFixed) refineScores(scores, patternOf, grid.theta, steepest, exact);
  return byPerson(scores, patternOf);
}

function jointWork(all: ResponseData, items: Models<CompositeModel>, population: NormalPopulation) {
  const data = { ...all, weights: undefined, groups: undefined };
  const { layout, table } = layOut(
    items.filter((item) => item !== undefined),
    population,
  );
  const { patternOf, patterns, weights } = listPatterns(
    data,
    leafMapOf(
      data,
      items.map((item) => item?.model),
    ),
  );
  return {
    source: { model: layout.model, patterns, weights },
    table,
    scoresFrom: (moments: Float64Array) => byPerson(layout.scoresFrom(moments.map(tidied)), patternOf),
  };
}

/** The same on several dimensions, by points that follow each posterior. */
export function scoreJointly(
  data: ResponseData,
  items: Models<CompositeModel>,
  population: NormalPopulation,
): PersonScores {
  const work = jointWork(data, items, population);
  return work.scoresFrom(new JointShard(work.source).moments(work.table));
}

export async function scoreJointlyInThreads(
  data: ResponseData,
  items: Models<CompositeModel>,
  population: NormalPopulation,
  threads?: Threads,
): Promise<PersonScores> {
  const work = jointWork(data, items, population);
  const pool = new ShardPool(work.source, threads, CYCLES_A_SCORE);
  return work.scoresFrom(await pool.gather({ type: "moments", table: work.table }).finally(() => pool.close()));
}
