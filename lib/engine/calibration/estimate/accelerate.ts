import { addScaled, inner } from "../algebra";
import type { Ascent } from "./m-step";

const MEMORY = 20;

/**
 * EM's step is the gradient times the inverse of the complete data's information. Taking that as the first guess of
 * limited-memory BFGS lets past steps supply the missing information (Jamshidian and Jennrich, 1997; Nocedal, 1980).
 */
export class Accelerator {
  private history: { moved: Float64Array; turned: Float64Array; product: number }[] = [];

  get isEmpty(): boolean {
    return this.history.length === 0;
  }

  forget(): void {
    this.history = [];
  }

  learn(from: Float64Array, before: Ascent, to: Float64Array, after: Ascent): void {
    const difference = (one: Float64Array, other: Float64Array) =>
      one.map((value, at) => (before.isHeld[at] || after.isHeld[at] ? 0 : value - (other[at] ?? 0)));
    const moved = difference(to, from);
    const turned = difference(before.gradient, after.gradient);
    const product = inner(moved, turned);
    // A step along which the likelihood is not concave would spoil the approximation.
    if (product > 0) this.history = [{ moved, turned, product }, ...this.history.slice(0, MEMORY - 1)];
  }

  step(ascent: Ascent): Float64Array {
    const rest = ascent.gradient.slice();
    const shares = this.history.map(({ moved, turned, product }) => {
      const share = inner(moved, rest) / product;
      addScaled(rest, turned, -share);
      return { moved, turned, product, share };
    });
    const step = ascent.precondition(rest);
    for (const { moved, turned, product, share } of shares.reverse())
      addScaled(step, moved, share - inner(turned, step) / product);
    return step;
  }
}
