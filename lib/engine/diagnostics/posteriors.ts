import { compilePatterns } from "../calibration/e-step/patterns";
import { Shard } from "../calibration/e-step/shard";
import { byPerson, momentRows, scoresFrom } from "../calibration/report/people";
import { categoryCounts, groupNames, type ResponseData } from "../calibration/response-data";
import type { ItemModel } from "../irt/parameters";
import { modelsOf, pointsOf, probabilityRows, weightsOf, type Scale } from "./scale";

/** An item that is in both the scale and the data. */
export interface KnownItem {
  id: string;
  /** Its place in the data. */
  item: number;
  model: ItemModel;
  /** By category and then point. */
  probabilities: Float64Array[];
  firstLeaf: number;
}

/** In the scale's order. It throws if an answer is above its item's top category. */
export function knownItems(data: ResponseData, scale: Scale, counts = categoryCounts(data)): KnownItem[] {
  const places = new Map(data.itemIds.map((id, at) => [id, at]));
  const points = pointsOf(scale);
  let leaves = groupNames(data).length;
  return [...modelsOf(scale)].flatMap(([id, model]) => {
    const item = places.get(id);
    if (item === undefined) return [];
    const seen = counts[item]?.length ?? 0;
    if (seen > model.categories)
      throw new RangeError(`${id} has the answer ${seen - 1}, but its categories go from 0 to ${model.categories - 1}`);
    leaves += model.categories;
    return { id, item, model, probabilities: probabilityRows(model, points), firstLeaf: leaves - model.categories };
  });
}

/** Everyone's posterior under known item parameters, by the calibration's E-step. */
export class Posteriors {
  readonly points: Float64Array;
  readonly items: KnownItem[];
  private readonly groups: number;
  private readonly shard: Shard;
  private readonly table: Float64Array;
  private readonly patternOf: Uint32Array;

  constructor(data: ResponseData, scale: Scale) {
    const groups = groupNames(data);
    const counts = categoryCounts({ ...data, weights: undefined });
    this.groups = groups.length;
    this.points = pointsOf(scale);
    this.items = knownItems(data, scale, counts);
    const firstLeaf = new Int32Array(counts.length * groups.length).fill(-1);
    for (const { item, firstLeaf: leaf } of this.items)
      firstLeaf.fill(leaf, item * groups.length, (item + 1) * groups.length);
    const rows = [...groups.map((name) => weightsOf(scale, name)), ...this.items.flatMap((own) => own.probabilities)];
    this.table = new Float64Array(rows.length * this.points.length);
    rows.forEach((row, at) => this.table.set(row, at * row.length));
    const { patternOf, ...patterns } = compilePatterns(
      data,
      { leaves: rows.length, firstLeaf, counts },
      this.points.length,
    );
    this.patternOf = patternOf;
    this.shard = new Shard(patterns);
  }

  /** From now on, this group's abilities have these weights at the points. */
  setPopulation(group: number, weights: Float64Array): void {
    this.table.set(weights, group * this.points.length);
  }

  /** By group, the sum of its people's posteriors. */
  peopleCounts(): Float64Array[] {
    this.shard.setTable(this.table);
    const counts = this.shard.counts();
    const size = this.points.length;
    return Array.from({ length: this.groups }, (_, group) => counts.subarray(group * size, (group + 1) * size));
  }

  logLikelihood(): number {
    this.shard.setTable(this.table);
    return this.shard.counts().at(-1) ?? 0;
  }

  /** From now on, answers to this item say nothing of anyone's ability. */
  disregard({ firstLeaf, model }: KnownItem): void {
    this.table.fill(1, firstLeaf * this.points.length, (firstLeaf + model.categories) * this.points.length);
  }

  /** For an item, its answers shared out over the points by each person's posterior: by category and then point. */
  pseudoCounts(): (item: KnownItem) => Float64Array[] {
    this.shard.setTable(this.table);
    const counts = this.shard.counts();
    const size = this.points.length;
    return ({ firstLeaf, probabilities }) =>
      probabilities.map((_, k) => counts.subarray((firstLeaf + k) * size, (firstLeaf + k + 1) * size));
  }

  /** The EAP score and its standard error, in the data's order. */
  scores(): { theta: Float64Array; se: Float64Array } {
    this.shard.setTable(this.table);
    const moments = this.shard.expectations(momentRows([this.points]));
    const { theta, se } = byPerson(scoresFrom(moments, 1), this.patternOf);
    return { theta: theta[0] ?? new Float64Array(), se: se[0] ?? new Float64Array() };
  }
}
