/** An exact fraction in lowest terms, with a positive `bottom`. */
export interface Rational {
  top: bigint;
  bottom: bigint;
}

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

export function gcd(first: bigint, second: bigint): bigint {
  let larger = magnitude(first);
  let smaller = magnitude(second);
  while (smaller !== 0n) {
    const rest = larger % smaller;
    larger = smaller;
    smaller = rest;
  }
  return larger;
}

/** `bottom` must not be 0. */
export function rational(top: bigint, bottom = 1n): Rational {
  const common = gcd(top, bottom) * (bottom < 0n ? -1n : 1n);
  return { top: top / common, bottom: bottom / common };
}

export const plus = (a: Rational, b: Rational) => rational(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom);
export const negated = ({ top, bottom }: Rational): Rational => ({ top: -top, bottom });
export const times = (a: Rational, b: Rational) => rational(a.top * b.top, a.bottom * b.bottom);
export const over = (a: Rational, b: Rational) => rational(a.top * b.bottom, a.bottom * b.top);

/** From digits with at most one point, times a power of ten. */
export function fromDecimal(digits: string, exponent = 0): Rational {
  const [whole = "", decimals = ""] = digits.split(".");
  const shift = BigInt(exponent - decimals.length);
  const top = BigInt(whole + decimals);
  return shift < 0n ? rational(top, 10n ** -shift) : rational(top * 10n ** shift);
}
