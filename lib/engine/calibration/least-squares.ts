import { addScaled, dampedCholesky, inner, solve } from "./algebra";
import type { Transformation } from "./rescale";

/** The transformation with the least sum of squared gaps: Gauss-Newton in its intercept and the log of its slope. */
export function leastSquares(gaps: (change: Transformation) => Float64Array, start: Transformation): Transformation {
  const moved = ({ slope, intercept }: Transformation, stretch: number, shift: number) => ({
    slope: slope * Math.exp(stretch),
    intercept: intercept + slope * shift,
  });
  let at = start;
  let left = gaps(start);
  for (let round = 0; round < 100; round++) {
    const rate = (stretch: number, shift: number) => {
      const difference = gaps(moved(at, stretch * 1e-5, shift * 1e-5));
      addScaled(difference, gaps(moved(at, -stretch * 1e-5, -shift * 1e-5)), -1);
      return difference.map((value) => value / 2e-5);
    };
    const u = rate(1, 0);
    const v = rate(0, 1);
    const lower = dampedCholesky(Float64Array.of(inner(u, u), 0, inner(u, v), inner(v, v)), 2);
    const [stretch = 0, shift = 0] = solve(lower, Float64Array.of(-inner(u, left), -inner(v, left)));
    const length = Math.hypot(stretch, shift);
    for (let share = Math.min(1, 1 / length); ; share /= 2) {
      if (!(share * length > 1e-9)) return at;
      const next = moved(at, share * stretch, share * shift);
      const after = gaps(next);
      if (!(inner(after, after) < inner(left, left))) continue;
      at = next;
      left = after;
      break;
    }
  }
  return at;
}
