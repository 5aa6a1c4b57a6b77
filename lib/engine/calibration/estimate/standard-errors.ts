import { addAt, cholesky, inner, solveLower } from "../algebra";
import { freePlaces, ownValues, type Slot } from "../model/model";
import type { InformationKind, Likelihood } from "./likelihood";
import type { Fit } from "./maximise";

export interface Errors {
  /** By slot, in the order of its report; NaN where there is none. */
  bySlot: Float64Array[];
  isWhole: boolean;
  /** Whether the information is positive definite. */
  isDefinite: boolean;
}

/** Above this many parameters the whole matrix takes seconds to invert. */
const MOST_PARAMETERS = 1200;

/** The places that have a row in a matrix, and its factor. */
interface Factor {
  rows: Map<number, number>;
  lower: Float64Array | undefined;
}

/** Merges the rows of a shared parameter, leaves out those at a bound, and adds the priors. */
function factorise(
  { model, leastPivot }: Likelihood,
  fit: Fit,
  places: readonly number[],
  matrix: Float64Array,
  side: number,
): Factor {
  const kept = [...new Set(places)].filter((place) => !fit.ascent.isHeld[place]);
  const rows = new Map(kept.map((place, row) => [place, row]));
  const size = kept.length;
  const rowOf = places.map((place) => rows.get(place) ?? -1);
  const merged = new Float64Array(size * size);
  rowOf.forEach((row, i) => {
    for (let j = 0; j <= i && row >= 0; j++) {
      const column = rowOf[j] ?? -1;
      const times = row === column && i !== j ? 2 : 1;
      if (column >= 0)
        addAt(merged, Math.max(row, column) * size + Math.min(row, column), times * (matrix[i * side + j] ?? 0));
    }
  });
  kept.forEach((place, row) =>
    addAt(merged, row * (size + 1), -(model.parameters[place]?.prior?.at(fit.values[place] ?? 0)[2] ?? 0)),
  );
  return { rows, lower: cholesky(merged, size, leastPivot) };
}

/** The delta method, from the parameters as they are estimated to those reported. */
function errorsOf(slot: Slot, values: Float64Array, { rows, lower }: Factor): Float64Array {
  const own = ownValues(slot, values);
  const width = 1e-7;
  const columns = slot.places.map((_, at) =>
    [width, -width].map((shift) => slot.part.report(own.map((value, which) => (which === at ? value + shift : value)))),
  );
  return own.map((_, reported) => {
    if (!lower || !rows.has(slot.places[reported] ?? -1)) return NaN;
    const rates = new Float64Array(rows.size);
    columns.forEach(([above, below], at) => {
      const row = rows.get(slot.places[at] ?? -1);
      if (row !== undefined) addAt(rates, row, ((above?.[reported] ?? 0) - (below?.[reported] ?? 0)) / (2 * width));
    });
    solveLower(lower, rates);
    return Math.sqrt(inner(rates, rates));
  });
}

async function errorsBySlot(likelihood: Likelihood, fit: Fit, kind: InformationKind): Promise<Float64Array[]> {
  const { model } = likelihood;
  const squares = await likelihood.informationBySlot(fit, kind);
  const placesOf = model.slots.map(freePlaces);
  // A shared parameter has the information of all its slots.
  const diagonal = new Float64Array(fit.values.length);
  placesOf.forEach((places, at) =>
    places.forEach((place, i) => addAt(diagonal, place, squares[at]?.[i * (places.length + 1)] ?? 0)),
  );
  return model.slots.map((slot, at) => {
    const places = placesOf[at] ?? [];
    const square = squares[at] ?? new Float64Array();
    places.forEach((place, i) => (square[i * (places.length + 1)] = diagonal[place] ?? 0));
    return errorsOf(slot, fit.values, factorise(likelihood, fit, places, square, places.length));
  });
}

/** From the whole matrix; or item by item, if it is too large or cannot be inverted. */
export async function standardErrors(likelihood: Likelihood, fit: Fit, kind: InformationKind): Promise<Errors> {
  const { model } = likelihood;
  const places = model.slots.flatMap(freePlaces);
  if (places.length > MOST_PARAMETERS)
    return { bySlot: await errorsBySlot(likelihood, fit, kind), isWhole: false, isDefinite: true };
  const { matrix, side } = await likelihood.wholeInformation(fit, kind);
  const factor = factorise(likelihood, fit, places, matrix, side);
  if (!factor.lower) return { bySlot: await errorsBySlot(likelihood, fit, kind), isWhole: false, isDefinite: false };
  return { bySlot: model.slots.map((slot) => errorsOf(slot, fit.values, factor)), isWhole: true, isDefinite: true };
}
