import { categoryCounts, forEachAnswer, groupNames, type ResponseData } from "../calibration/response-data";
import { sum } from "../math";
import { compareGroups, type Comparison, type Stratum } from "./mantel-haenszel";
import { Moments } from "./moments";
import { topsSeen, totalsOf } from "./totals";

export interface DifOptions {
  /** The first by name without it. */
  reference?: string;
  /** By person, to match on in place of the total score, which means little in an adaptive test. */
  abilities?: Float64Array;
}

export type ItemDif = { id: string; group: string; n_reference: number; n_focal: number } & Comparison;

const LEVELS_AN_SD = 4;

function abilityLevels(abilities: Float64Array): Float64Array {
  const moments = new Moments();
  for (const theta of abilities) moments.add(theta, 0, 1);
  return abilities.map((theta) =>
    Math.floor((LEVELS_AN_SD * (theta - moments.meanX)) / (Math.sqrt(moments.varianceX) || 1)),
  );
}

/** The total score, scaled up to the whole test for someone who missed items. */
function scoreLevels(data: ResponseData, tops: readonly number[]): Float64Array {
  const { score, top } = totalsOf(data, tops);
  const most = sum(tops);
  return score.map((total, person) => Math.round((total * most) / (top[person] || 1)));
}

/** Mantel-Haenszel DIF (Holland and Thayer, 1988) of each group against the reference, matched with the item included. */
export function itemDif(data: ResponseData, { reference, abilities }: DifOptions = {}): ItemDif[] {
  const names = groupNames(data);
  const tops = topsSeen(categoryCounts(data));
  const base = reference === undefined ? 0 : names.indexOf(reference);
  if (base < 0) throw new RangeError(`There is no group ${reference ?? ""}`);
  const levels = abilities ? abilityLevels(abilities) : scoreLevels(data, tops);
  const zeros = (item: number) => Array<number>((tops[item] ?? 0) + 1).fill(0);

  // By item, level, group and category.
  const tables = tops.map(() => new Map<number, number[][]>());
  forEachAnswer(data, (person, item, category, weight) => {
    const level = levels[person] ?? 0;
    const known = tables[item]?.get(level);
    const byGroup = known ?? [];
    if (!known) tables[item]?.set(level, byGroup);
    const counts = (byGroup[data.groups?.ofPerson[person] ?? 0] ??= zeros(item));
    counts[category] = (counts[category] ?? 0) + weight;
  });

  return names.flatMap((group, at) =>
    (at === base ? [] : tables).map((table, item) => {
      const strata = [...table.values()].map((own): Stratum => ({
        reference: own[base] ?? zeros(item),
        focal: own[at] ?? zeros(item),
      }));
      const size = (side: keyof Stratum) => sum(strata.map((stratum) => sum(stratum[side])));
      const id = data.itemIds[item] ?? "";
      return {
        id,
        group,
        n_reference: size("reference"),
        n_focal: size("focal"),
        ...compareGroups(strata, zeros(item).length),
      };
    }),
  );
}
