import { PREFIXES, QUANTITIES, UNITS, ZEROS, type Dimension, type Quantity } from "./unit-table";

export interface Unit {
  /** In SI units. */
  size: number;
  dimension: Dimension;
  /** Only a temperature that stands alone has one. */
  zero?: number;
}

const DIMENSIONS = Math.max(...Object.values(QUANTITIES).map(({ length }) => length));

const bySymbol = new Map<string, Unit>();
const byName = new Map<string, Unit>();
// Those without a prefix come last, and so win: ft is a foot.
for (const [symbol, name, factor] of [...PREFIXES, ["", "", 1] as const]) {
  for (const { quantity, size, symbols, names, takesPrefix } of UNITS) {
    if (symbol && !takesPrefix) continue;
    const unit = { size: size * factor, dimension: QUANTITIES[quantity], zero: ZEROS.get(symbols[0] ?? "") };
    for (const own of symbols) bySymbol.set(symbol + own, unit);
    for (const own of names) byName.set(name + own, unit).set(`${name}${own}s`, unit);
  }
}

const withSmallFirst = (word: string) => word.charAt(0).toLowerCase() + word.slice(1);

/** A phone may add a capital, as in Km. Case is never guessed where it could change the size, as from mW to MW. */
const simpleUnit = (word: string) =>
  bySymbol.get(word) ??
  byName.get(word.toLowerCase()) ??
  (word.startsWith("K") ? bySymbol.get(withSmallFirst(word)) : undefined);

function times(a: Unit, b: Unit, power: number): Unit {
  const dimension = Array.from(
    { length: DIMENSIONS },
    (_, at) => (a.dimension[at] ?? 0) + power * (b.dimension[at] ?? 0),
  );
  return { size: a.size * b.size ** power, dimension };
}

/** Two symbols may be run together, as in Nm; the power is the second's. */
function factorsIn(word: string): Unit[] | undefined {
  const whole = simpleUnit(word);
  if (whole) return [whole];
  for (let cut = word.length - 1; cut > 0; cut--) {
    const first = bySymbol.get(word.slice(0, cut));
    const second = bySymbol.get(word.slice(cut));
    if (first && second) return [first, second];
  }
  return undefined;
}

const LONGEST_UNIT = 60;

/** Reads km/h, m/s², kg·m^2, J/(kg K) or "metres per second". All that follows a slash divides. */
export function readUnit(typed: string): Unit | undefined {
  if (typed.length > LONGEST_UNIT) return undefined;
  const tidy = typed
    .replace(/º/g, "°")
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(
      /(?:°|\bdegrees?) ?(C(?:elsius)?|F(?:ahrenheit)?)\b/gi,
      (_, scale: string) => `°${scale.charAt(0).toUpperCase()}`,
    )
    .replace(/ per /gi, "/")
    .replace(/\^[({](-?\d)[)}]/g, "$1")
    .trim();
  const alone = simpleUnit(tidy);
  if (alone) return alone;
  let unit: Unit = { size: 1, dimension: [] };
  for (const [part, factors] of tidy.split("/").entries()) {
    const terms = factors.split(/[\s*·⋅×.()]+/).filter(Boolean);
    if (terms.length === 0 && part > 0) return undefined;
    for (const term of terms) {
      const [, word = "", power = "1"] = /^([^\d^-]+)(?:\^?(-?\d))?$/.exec(term) ?? [];
      const found = factorsIn(word);
      if (!found) return undefined;
      for (const [at, factor] of found.entries())
        unit = times(unit, factor, (part > 0 ? -1 : 1) * (at === found.length - 1 ? Number(power) : 1));
    }
  }
  return unit.dimension.length > 0 ? unit : undefined;
}

export const haveSameDimension = (a: Dimension, b: Dimension): boolean =>
  Array.from({ length: DIMENSIONS }).every((_, at) => (a[at] ?? 0) === (b[at] ?? 0));

export const quantityOf = ({ dimension }: Unit): Quantity | "other" =>
  (Object.keys(QUANTITIES) as Quantity[]).find((name) => haveSameDimension(QUANTITIES[name], dimension)) ?? "other";

export function convert(value: number, from: Unit, to: Unit): number {
  const converted = ((value + (from.zero ?? 0)) * from.size) / to.size - (to.zero ?? 0);
  // Taking one zero from another leaves noise in the last places.
  return from.zero === to.zero ? converted : Number(converted.toFixed(10));
}
