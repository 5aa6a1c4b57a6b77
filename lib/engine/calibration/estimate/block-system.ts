import { addAt, addScaled, dampedCholesky, inner, solve } from "../algebra";
import { freePlaces, type Block, type Slot } from "../model/model";

/** Writes a block's share of the solution for these values, times a factor, into `out`. */
export type BlockSolver = (values: Float64Array, out: Float64Array, factor: number) => void;

export interface Information {
  /** Each slot's lower triangle, by its free parameters. */
  bySlot: Map<Slot, Float64Array>;
  /** By place, with the priors. It stands for the slots' own diagonals. */
  diagonal: Float64Array;
  /** By place: whether a bound stops it. Such a parameter is cut loose from the others. */
  isHeld: Uint8Array;
}

function pick(values: Float64Array, places: readonly number[]): Float64Array {
  const picked = new Float64Array(places.length);
  for (let at = 0; at < places.length; at++) picked[at] = values[places[at] ?? 0] ?? 0;
  return picked;
}

/** Slots touch only through the shared parameters, so each is eliminated by itself (the Schur complement). */
export function blockSolver({ slots, shared }: Block, { bySlot, diagonal, isHeld }: Information): BlockSolver {
  const corner = new Float64Array(shared.length ** 2);
  shared.forEach((place, at) => (corner[at * (shared.length + 1)] = diagonal[place] ?? 0));

  const pieces = slots.map((slot) => {
    const places = freePlaces(slot);
    const matrix = bySlot.get(slot);
    const { owned } = slot;
    const isCut = (i: number) => isHeld[places[i] ?? 0] === 1;
    const entry = (i: number, j: number) => (isCut(i) || isCut(j) ? 0 : (matrix?.[i * places.length + j] ?? 0));
    const square = new Float64Array(owned * owned);
    for (let i = 0; i < owned; i++)
      for (let j = 0; j <= i; j++) square[i * owned + j] = i === j ? (diagonal[places[i] ?? 0] ?? 0) : entry(i, j);
    const lower = dampedCholesky(square, owned);

    const links = places.slice(owned).map((place, at) => {
      const column = new Float64Array(owned).map((_, j) => entry(owned + at, j));
      return { to: shared.indexOf(place), column, solved: solve(lower, column.slice()) };
    });
    links.forEach((link, i) =>
      links.slice(0, i + 1).forEach((other, j) => {
        const cell = Math.max(link.to, other.to) * shared.length + Math.min(link.to, other.to);
        // Two of a slot's parameters that are one and the same meet on the diagonal from both sides.
        const times = i !== j && link.to === other.to ? 2 : 1;
        addAt(corner, cell, times * ((i === j ? 0 : entry(owned + i, owned + j)) - inner(link.column, other.solved)));
      }),
    );
    return { places: places.slice(0, owned), lower, links };
  });
  const cornerLower = dampedCholesky(corner, shared.length);

  return (values, out, factor) => {
    const common = pick(values, shared);
    for (const { places, links } of pieces)
      for (const { to, solved } of links) addAt(common, to, -inner(solved, pick(values, places)));
    solve(cornerLower, common);
    shared.forEach((place, at) => (out[place] = factor * (common[at] ?? 0)));
    for (const { places, lower, links } of pieces) {
      const own = solve(lower, pick(values, places));
      for (const { to, solved } of links) addScaled(own, solved, -(common[to] ?? 0));
      places.forEach((place, at) => (out[place] = factor * (own[at] ?? 0)));
    }
  };
}
