/* Whether answers are counted from 0 or from 1, where nobody has said. */
import type { ResponseData } from "@/lib/engine/calibration/response-data";
import { plausibility } from "@/lib/engine/diagnostics/coding-odds";
import type { Scale } from "@/lib/engine/diagnostics/scale";

type Counts = readonly (readonly number[])[];
type Sizes = readonly (number | undefined)[];

const isRating = (counts: readonly number[], size = 0) => counts.length > 2 || size > 2;

/** The items that could be from 1: none, if any rating has a 0. Those with nothing above 1 only if the whole table has no 0. */
export function couldBeFromOne(counts: Counts, sizes: Sizes): boolean[] {
  const ratings = counts.map((own, item) => own.length > 0 && isRating(own, sizes[item]));
  if (!ratings.includes(true) || counts.some((own, item) => ratings[item] && own[0])) return counts.map(() => false);
  return counts.some((own) => own[0]) ? ratings : counts.map((own) => own.length > 0);
}

/** They are, if no rating's categories are known, or if one has an answer too high for them. */
export function isPlainlyFromOne(counts: Counts, sizes: Sizes): boolean {
  const ratings = counts.flatMap((own, item) => (isRating(own, sizes[item]) ? { own, size: sizes[item] } : []));
  return (
    ratings.every(({ size }) => size === undefined) ||
    ratings.some(({ own, size }) => size !== undefined && own.length > size)
  );
}

/** Odds of 1,000 to 1. */
const CONVINCING = Math.log(1000);

/**
 * For ratings that fit the bank's categories either way. `from_one`: that reading is far likelier, however able the people
 * are. `unclear`: it is far likelier unless they are much abler than the bank's. `doubtful`: neither is far likelier.
 */
export function weighCodings(
  fromZero: ResponseData,
  fromOne: ResponseData,
  scale: Scale,
): "from_zero" | "doubtful" | "unclear" | "from_one" {
  const zero = plausibility(fromZero, scale);
  const one = plausibility(fromOne, scale);
  if (one.best - zero.best > CONVINCING) return "from_one";
  if (one.stated - zero.stated > CONVINCING) return "unclear";
  return zero.stated - one.stated > CONVINCING ? "from_zero" : "doubtful";
}
