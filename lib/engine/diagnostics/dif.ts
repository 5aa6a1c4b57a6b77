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
  /** Whether items with DIF are left out of the matching, and all are tested again, until the same ones are found. */
  purify?: boolean;
  /** For purifying when people are matched on ability: everyone's, without these items. */
  abilitiesWithout?: (ids: ReadonlySet<string>) => Float64Array;
}

export type ItemDif = {
  id: string;
  group: string;
  n_reference: number;
  n_focal: number;
  /** When purifying, whether people were matched on it in the end. */
  anchor?: boolean;
} & Comparison;

const LEVELS_AN_SD = 4;

function abilityLevels(abilities: Float64Array): Float64Array {
  const moments = new Moments();
  for (const theta of abilities) moments.add(theta, 0, 1);
  return abilities.map((theta) =>
    Math.floor((LEVELS_AN_SD * (theta - moments.meanX)) / (Math.sqrt(moments.varianceX) || 1)),
  );
}

/** The level that a person is matched at, for one of their answers. */
type Matching = (person: number, item: number, category: number) => number;

/** The total on the anchors and the item itself, scaled up to the whole of them for someone who missed some. */
function scoreLevels(data: ResponseData, tops: readonly number[], suspects: ReadonlySet<string>): Matching {
  const anchorTops = tops.map((top, item) => (suspects.has(data.itemIds[item] ?? "") ? 0 : top));
  const { score, top } = totalsOf(data, anchorTops);
  const most = sum(anchorTops);
  return (person, item, category) => {
    const own = anchorTops[item] ? 0 : (tops[item] ?? 0);
    const total = (score[person] ?? 0) + (own && category);
    return Math.round((total * (most + own)) / ((top[person] ?? 0) + own || 1));
  };
}

const MOST_ROUNDS = 10;

/** Those of size B or C in some group, the largest first, up to half the items. */
function suspectsIn(found: readonly ItemDif[], items: number): Set<string> {
  const flagged = found.filter(({ size }) => size === "B" || size === "C");
  const ids = flagged.sort((one, other) => Math.abs(other.effect ?? 0) - Math.abs(one.effect ?? 0)).map(({ id }) => id);
  return new Set([...new Set(ids)].slice(0, items >> 1));
}

/** Mantel-Haenszel DIF (Holland and Thayer, 1988) of each group against the reference, matched with the item included. */
export function itemDif(
  data: ResponseData,
  { reference, abilities, purify, abilitiesWithout }: DifOptions = {},
): ItemDif[] {
  const tops = topsSeen(categoryCounts(data));
  const base = reference === undefined ? 0 : groupNames(data).indexOf(reference);
  if (base < 0) throw new RangeError(`There is no group ${reference ?? ""}`);
  if (purify && abilities && !abilitiesWithout) throw new RangeError("Purifying on abilities needs abilitiesWithout");
  let suspects = new Set<string>();
  for (let round = 1; ; round++) {
    const before = suspects;
    const levels = abilities && abilityLevels(before.size > 0 ? (abilitiesWithout?.(before) ?? abilities) : abilities);
    const found = compareAt(
      data,
      tops,
      base,
      levels ? (person) => levels[person] ?? 0 : scoreLevels(data, tops, before),
    );
    if (!purify) return found;
    suspects = suspectsIn(found, data.itemIds.length);
    const isSettled = suspects.size === before.size && [...suspects].every((id) => before.has(id));
    if (isSettled || round === MOST_ROUNDS) return found.map((own) => ({ ...own, anchor: !before.has(own.id) }));
  }
}

function compareAt(data: ResponseData, tops: readonly number[], base: number, levelOf: Matching): ItemDif[] {
  const names = groupNames(data);
  const zeros = (item: number) => Array<number>((tops[item] ?? 0) + 1).fill(0);

  // By item, level, group and category.
  const tables = tops.map(() => new Map<number, number[][]>());
  forEachAnswer(data, (person, item, category, weight) => {
    const level = levelOf(person, item, category);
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
