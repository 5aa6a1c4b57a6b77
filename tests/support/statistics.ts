export const average = (values) => values.reduce((total, value) => total + value, 0) / values.length;

export function correlation(xs, ys) {
  const centred = (values, mean = average(values)) => values.map((value) => value - mean);
  const dot = (us, vs) => us.reduce((total, u, at) => total + u * vs[at], 0);
  const [x, y] = [centred(xs), centred(ys)];
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

/** Ties share their mean rank. */
const ranks = (values) =>
  values.map((value) => values.filter((v) => v < value).length + values.filter((v) => v === value).length / 2);

export const rankCorrelation = (xs, ys) => correlation(ranks(xs), ranks(ys));

/** A standard normal draw (Box and Muller). */
export const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
