/**
 * The 2PL by Bock and Aitkin's (1981) EM as a textbook sets it out, in plain JavaScript: a table of log probabilities, a
 * pass over people, items and points, and Newton's method for each item. `rows` hold 0 and 1.
 */
export function textbookEm(rows, tolerance) {
  const points = Array.from({ length: 49 }, (_, q) => -6 + q / 4);
  const logPrior = points.map((theta) => -0.5 * theta * theta);
  const items = Array.from(rows[0], (_, j) => {
    const p = rows.reduce((total, row) => total + row[j], 0) / rows.length;
    return { slope: 1, intercept: Math.log(p / (1 - p)) };
  });
  const chance = ({ slope, intercept }, theta) => 1 / (1 + Math.exp(-(slope * theta + intercept)));
  const zeros = () => new Float64Array(points.length);

  function expectedCounts() {
    const logs = items.map((item) =>
      [0, 1].map((x) =>
        Float64Array.from(points, (theta) => Math.log(x ? chance(item, theta) : 1 - chance(item, theta))),
      ),
    );
    const counts = items.map(() => [zeros(), zeros()]);
    const posterior = zeros();
    for (const row of rows) {
      posterior.set(logPrior);
      for (let j = 0; j < row.length; j++) {
        const own = logs[j][row[j]];
        for (let q = 0; q < own.length; q++) posterior[q] += own[q];
      }
      let total = 0;
      for (let q = 0; q < posterior.length; q++) total += posterior[q] = Math.exp(posterior[q]);
      for (let q = 0; q < posterior.length; q++) posterior[q] /= total;
      for (let j = 0; j < row.length; j++) {
        const own = counts[j][row[j]];
        for (let q = 0; q < own.length; q++) own[q] += posterior[q];
      }
    }
    return counts;
  }

  function newtonStep(item, [wrong, right]) {
    let bySlope = 0;
    let byIntercept = 0;
    let ss = 0;
    let si = 0;
    let ii = 0;
    points.forEach((theta, q) => {
      const p = chance(item, theta);
      const n = wrong[q] + right[q];
      const residual = right[q] - n * p;
      const weight = n * p * (1 - p);
      bySlope = bySlope + residual * theta;
      byIntercept = byIntercept + residual;
      ss = ss + weight * theta * theta;
      si = si + weight * theta;
      ii = ii + weight;
    });
    item.slope += (ii * bySlope - si * byIntercept) / (ss * ii - si * si);
    item.intercept += (ss * byIntercept - si * bySlope) / (ss * ii - si * si);
  }

  for (let cycles = 1; ; cycles++) {
    const changes = expectedCounts().flatMap((counts, j) => {
      const { slope, intercept } = items[j];
      for (let step = 0; step < 5; step++) newtonStep(items[j], counts);
      return [Math.abs(items[j].slope - slope), Math.abs(items[j].intercept - intercept)];
    });
    if (Math.max(...changes) < tolerance)
      return { cycles, items: items.map(({ slope, intercept }) => ({ a: slope, b: -intercept / slope })) };
  }
}
