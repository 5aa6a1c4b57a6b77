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

/** The median processor seconds of some rounds, and the last result. */
export async function cost(work, rounds = 5) {
  const seconds = [];
  const results = [];
  while (seconds.length < rounds) {
    const before = process.cpuUsage();
    results.push(await work());
    const { user, system } = process.cpuUsage(before);
    seconds.push((user + system) / 1e6);
  }
  return { seconds: median(seconds), result: results.at(-1) };
}
