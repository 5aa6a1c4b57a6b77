const missed = [];

/** Prints a measured figure beside its mark. */
export function mark(what, figure, isMet) {
  console.log(`${isMet ? "met   " : "MISSED"}  ${what}: ${figure}`);
  if (!isMet) missed.push(what);
}

export const allMet = () => missed.length === 0;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The milliseconds that `work` takes. */
export function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}
