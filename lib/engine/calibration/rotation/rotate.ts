/* Rotation of factor loadings by gradient projection (Jennrich, 2001 and 2002). */
import { inverse, Matrix, SingularValueDecomposition, solve } from "ml-matrix";
import { best, sum } from "../../math";
import { drawNormal, seededRandom } from "../../random";
import type { rotationWords } from "../names";

export type RotationMethod = keyof typeof rotationWords;

/** How far loadings are from simple, and its gradient by them. */
type Criterion = (loadings: Matrix) => { value: number; gradient: Matrix };

const mapped = (matrix: Matrix, of: (value: number, row: number, column: number) => number) =>
  new Matrix(matrix.to2DArray().map((values, row) => values.map((value, column) => of(value, row, column))));

const squared = (matrix: Matrix) => mapped(matrix, (value) => value ** 2);

/** A quarter of the sum of each squared loading times what `against` sets it against. */
const quartic =
  (against: (squares: Matrix) => Matrix): Criterion =>
  (loadings) => {
    const squares = squared(loadings);
    const others = against(squares);
    return { value: squares.dot(others) / 4, gradient: Matrix.mul(loadings, others) };
  };

/** Oblimin with a gamma of 0 (Jennrich and Sampson, 1966). */
const quartimin = quartic((squares) => {
  const totals = squares.sum("row");
  return mapped(squares, (square, row) => (totals[row] ?? 0) - square);
});

/** Kaiser (1958). */
const varimax = quartic((squares) => {
  const means = squares.mean("column");
  return mapped(squares, (square, _, column) => (means[column] ?? 0) - square);
});

const quartimax = quartic((squares) => Matrix.mul(squares, -1));

const GEOMIN_DELTA = 0.01;

/** Yates (1987). */
const geomin: Criterion = (loadings) => {
  const means = mapped(loadings, (value) => Math.log(value ** 2 + GEOMIN_DELTA))
    .mean("row")
    .map(Math.exp);
  return {
    value: sum(means),
    gradient: mapped(
      loadings,
      (value, row) => (2 * value * (means[row] ?? 0)) / (loadings.columns * (value ** 2 + GEOMIN_DELTA)),
    ),
  };
};

/** The rotations that are allowed. In `axes`, each column is a factor in the unrotated space. */
interface Family {
  nearest(axes: Matrix): Matrix;
  /** The criterion's gradient by the axes, along the family. */
  slope(axes: Matrix, unrotated: Matrix, gradient: Matrix): Matrix;
}

export const loadingsOn = (axes: Matrix, unrotated: Matrix): Matrix => unrotated.mmul(inverse(axes).transpose());

const orthogonal: Family = {
  nearest(axes) {
    const { leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(axes);
    return leftSingularVectors.mmul(rightSingularVectors.transpose());
  },
  slope(axes, unrotated, gradient) {
    const free = unrotated.transpose().mmul(gradient);
    const turn = axes.transpose().mmul(free);
    return free.sub(axes.mmul(Matrix.add(turn, turn.transpose()).div(2)));
  },
};

const oblique: Family = {
  nearest: (axes) => axes.clone().divRowVector(squared(axes).sum("column").map(Math.sqrt)),
  slope(axes, unrotated, gradient) {
    const free = loadingsOn(axes, unrotated).transpose().mmul(gradient).mmul(inverse(axes)).transpose().neg();
    return free.sub(axes.clone().mulRowVector(Matrix.mul(axes, free).sum("column")));
  },
};

const MOST_ROUNDS = 1000;
const LEVEL = 1e-6;
/** Besides the unrotated axes, since a criterion can have several valleys. */
const RANDOM_STARTS = 9;

function descend(unrotated: Matrix, start: Matrix, family: Family, criterion: Criterion) {
  let axes = family.nearest(start);
  let { value, gradient } = criterion(loadingsOn(axes, unrotated));
  for (let round = 0, stride = 1; round < MOST_ROUNDS; round++) {
    const slope = family.slope(axes, unrotated, gradient);
    const steepness = slope.norm();
    for (stride *= 2; ; stride /= 2) {
      if (!(steepness > LEVEL && stride > 1e-12)) return { axes, value };
      const tried = family.nearest(Matrix.sub(axes, Matrix.mul(slope, stride)));
      const there = criterion(loadingsOn(tried, unrotated));
      if (!(value - there.value > 0.5 * stride * steepness ** 2)) continue;
      axes = tried;
      ({ value, gradient } = there);
      break;
    }
  }
  return { axes, value };
}

function simplest(unrotated: Matrix, family: Family, criterion: Criterion): Matrix {
  const random = seededRandom("rotation");
  const plain = Matrix.eye(unrotated.columns);
  const others = Array.from({ length: RANDOM_STARTS }, () =>
    orthogonal.nearest(mapped(plain, () => drawNormal(random))),
  );
  const found = [plain, ...others].map((start) => descend(unrotated, start, family, criterion));
  return best(found, ({ value }) => -value)?.axes ?? plain;
}

/** Varimax with every item's loadings of one length, and then the axes nearest to their fourth powers (Hendrickson and White, 1964). */
function promax(unrotated: Matrix): Matrix {
  const lengths = squared(unrotated)
    .sum("row")
    .map((total) => Math.sqrt(total) || 1);
  const first = simplest(unrotated.clone().divColumnVector(lengths), orthogonal, varimax);
  const loadings = unrotated.mmul(first);
  const turn = solve(
    loadings,
    mapped(loadings, (value) => value * Math.abs(value) ** 3),
    true,
  );
  return oblique.nearest(first.mmul(inverse(turn, true).transpose()));
}

const rotations: Record<RotationMethod, (unrotated: Matrix) => Matrix> = {
  oblimin: (unrotated) => simplest(unrotated, oblique, quartimin),
  geomin: (unrotated) => simplest(unrotated, oblique, geomin),
  promax,
  varimax: (unrotated) => simplest(unrotated, orthogonal, varimax),
  quartimax: (unrotated) => simplest(unrotated, orthogonal, quartimax),
};

/** The rotated factors as columns of length 1: the strongest first, and each the way round that its loadings add up above 0. */
export function rotatedAxes(unrotated: Matrix, method: RotationMethod): Matrix {
  const axes = rotations[method](unrotated);
  const loadings = loadingsOn(axes, unrotated);
  const strengths = squared(loadings).sum("column");
  const order = [...strengths.keys()].sort((one, other) => (strengths[other] ?? 0) - (strengths[one] ?? 0));
  return axes.mulRowVector(loadings.sum("column").map((total) => (total < 0 ? -1 : 1))).subMatrixColumn(order);
}
