/* What would be fitted as an item or a score, and is more likely something else. */
import { addAt } from "@/lib/engine/calibration/algebra";
import { forEachAnswer, personCount, type ResponseData } from "@/lib/engine/calibration/response-data";
import { Moments } from "@/lib/engine/diagnostics/moments";
import { sum } from "@/lib/engine/math";

/** By item, the counts of its codes as written; empty for an item that is not in doubt. */
type Counts = readonly (readonly number[])[];

const used = (counts: readonly number[]) => counts.flatMap((count, code) => (count > 0 ? code : []));

/** What codebooks give to no answer, "don't know" and "does not apply". */
const USUAL_CODES = new Set([7, 8, 9, 55, 66, 77, 88, 95, 96, 97, 98, 99]);
/** With this many unused below it, an answer is no part of the item's scale, as 9 is not among 0 and 1. */
const GAP = 3;
/** Among this many answers, a single unused code is no accident: 9 over ratings from 1 to 7. */
const MANY = 200;
/** Any other value is taken for a code only over a scale this short; on a long one, a lone high mark is to be expected. */
const SHORT_SCALE = 7;

function straysOf(counts: readonly number[], isNeverUsed: (code: number) => boolean): number[] {
  const codes = used(counts);
  const first = codes.findIndex((code, at) => {
    const below = codes[at - 1];
    if (below === undefined || below > code / 2 + GAP) return false;
    const gap = code - below - 1;
    if (codes.slice(at).every((own) => USUAL_CODES.has(own)))
      return gap >= GAP || (gap > 0 && isNeverUsed(code - 1) && codes.includes(9));
    return at === codes.length - 1 && gap >= GAP && below <= SHORT_SCALE;
  });
  return first < 0 ? [] : codes.slice(first);
}

/** By item, its answers that stand apart from the rest. */
export function strayCodes(counts: Counts): number[][] {
  const isLarge = sum(counts.map(sum)) >= MANY;
  const isNeverUsed = (code: number) => isLarge && counts.every((own) => !own[code]);
  return counts.map((own) => straysOf(own, isNeverUsed));
}

const BACKGROUND =
  /^(age|sex|gender|school|class|classroom|grade|year|cohort|form|booklet|site|region|country|race|ethnicity|education|wave|time|duration|(total|sum|raw|mean|scaled?)([ _.-]?(score|points|marks))?|score|percent(age)?)([ _.-]?(id|code|group|years))?$/i;

/** No rating scale starts this high, but ages do. */
const HIGH_START = 5;
/** With the sum of the items: a total follows it, and a school's number has nothing to do with it. */
const AS_A_TOTAL = 0.95;
const UNRELATED = 0.1;
/** In standard errors. */
const BY_CHANCE = 2.5;
const FEWEST_PEOPLE = 10;
const ENOUGH_PEOPLE = 100;

/** The places of the columns that are named as facts about people are, or whose values are unlike the items' beside them. */
export function unlikelyItems(data: ResponseData, counts: Counts): number[] {
  const codes = counts.map(used);
  const tops = codes.flatMap((own) => own.at(-1) ?? []).sort((one, other) => one - other);
  const usualTop = tops[(tops.length - 1) >> 1] ?? 0;
  const isNamed = data.itemIds.map((id, item) => codes[item]?.length !== 0 && BACKGROUND.test(id));
  const isWide = codes.map((own) => (own.at(-1) ?? 0) > 2 * usualTop + 1);

  const moments = new Map(isWide.flatMap((wide, item) => (wide ? [[item, new Moments()] as const] : [])));
  if (moments.size > 0) {
    const totals = new Float64Array(personCount(data));
    forEachAnswer(data, (person, item, category) => {
      if (!isWide[item] && !isNamed[item]) addAt(totals, person, category);
    });
    forEachAnswer(data, (person, item, category, weight) =>
      moments.get(item)?.add(category, totals[person] ?? 0, weight),
    );
  }
  function isOdd(item: number): boolean {
    const own = moments.get(item);
    if (!own) return false;
    const correlation = Math.abs(own.correlation);
    const isChance = correlation < Math.max(UNRELATED, BY_CHANCE / Math.sqrt(own.n));
    const isTotal = own.n >= FEWEST_PEOPLE && correlation > AS_A_TOTAL;
    const isUnrelated = own.n >= ENOUGH_PEOPLE && isChance && (codes[item]?.length ?? 0) > SHORT_SCALE;
    return (codes[item]?.[0] ?? 0) >= HIGH_START || isTotal || isUnrelated;
  }
  return data.itemIds.flatMap((_, item) => (isNamed[item] || isOdd(item) ? item : []));
}
