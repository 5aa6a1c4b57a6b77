/** The log of the gamma function at a positive whole or half number. */
function logGamma(x: number): number {
  let total = Number.isInteger(x) ? 0 : Math.log(Math.PI) / 2;
  for (let factor = x - 1; factor > 0; factor--) total += Math.log(factor);
  return total;
}

/**
 * The chance of a chi-square at least this large: the incomplete gamma function, by its series below the mean and by its
 * continued fraction above (Abramowitz and Stegun, 1964, 6.5.29 and 6.5.31).
 */
export function chiSquareTail(statistic: number, degreesOfFreedom: number): number {
  const a = degreesOfFreedom / 2;
  const x = statistic / 2;
  if (!(x > 0)) return 1;
  if (x === Infinity) return 0;
  const scale = Math.exp(a * Math.log(x) - x - logGamma(a));
  const terms = 200 + Math.ceil(10 * Math.sqrt(a));
  if (x < a + 1) {
    let series = 0;
    for (let k = 0, term = 1 / a; k < terms; term *= x / (a + ++k)) series += term;
    return 1 - scale * series;
  }
  let fraction = x + 2 * terms + 1 - a;
  for (let k = terms; k > 0; k--) fraction = x + 2 * k - 1 - a - (k * (k - a)) / fraction;
  return scale / fraction;
}
