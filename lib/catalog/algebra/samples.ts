/* Where expressions are tried. The same expressions are always tried at the same points. */
import { seededRandom } from "@/lib/engine/random";
import { estimate, exactly, isOutOfRange, type Point } from "./estimate";
import { allNodes, variablesIn, type Node } from "./tree";

export interface Domain {
  /** Every letter stands for a positive number. */
  positive?: boolean;
}

const MOST_LANDMARKS = 12;

/** The sizes of the numbers that are written, near which a root may begin or an absolute value turn. */
export function landmarksIn(roots: readonly Node[]): number[] {
  const numbers = allNodes(...roots).filter(({ kind }) => kind === "number");
  const sizes = numbers
    .map((node) => estimate(node, new Map()))
    .filter((size) => !isOutOfRange(size) && size.value > 0);
  const farFromOne = (size: number) => Math.abs(Math.log(size));
  const distinct = [...new Set(sizes.map(({ value }) => value))];
  return distinct.sort((a, b) => farFromOne(b) - farFromOne(a)).slice(0, MOST_LANDMARKS);
}

const SCALES = [1, 1, 1, 1, 3, 3, 3, 10, 10, 100, 1e4, 1e8, 0.1, 0.01, 1e-5];
const WHOLE_POINTS = 10;

export interface Sample {
  point: Point;
  /** Whole numbers give n! and (-1)^n a value, but may also fall in a hole. */
  isWhole: boolean;
}

/** Points of every size and mix of signs. A third have only positive values, where roots and logarithms are real. */
export function samplesFor(roots: readonly Node[], { positive }: Domain): Sample[] {
  const names = variablesIn(...roots);
  if (names.length === 0) return [{ point: new Map(), isWhole: false }];
  const random = seededRandom("samples");
  const pointOf = (draw: () => number): Point => new Map(names.map((name) => [name, exactly(draw())]));
  const anySign = () => (random() < 0.5 ? -1 : 1);
  const signs = positive ? [() => 1, () => 1] : [() => 1, () => -1, anySign];
  const landmarks = landmarksIn(roots);
  const sizes = [
    ...SCALES.map((scale) => () => scale * (0.05 + random())),
    () => 1 + (random() - 0.5) / 100,
    ...landmarks.flatMap((size) => [
      () => size + random(),
      () => Math.abs(size - random()),
      () => size * (1 + 4 * random()),
    ]),
    // Letters of unlike sizes.
    () => 10 ** (4 * random() - 2),
    () => 10 ** (4 * random() - 2),
  ];
  return [
    ...sizes.flatMap((size) => signs.map((sign) => ({ point: pointOf(() => sign() * size()), isWhole: false }))),
    ...Array.from({ length: WHOLE_POINTS }, (_, at) => ({
      point: pointOf(() => 1 + at + Math.floor(3 * random())),
      isWhole: true,
    })),
  ];
}
