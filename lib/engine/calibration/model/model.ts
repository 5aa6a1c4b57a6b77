import type { Parameter, Part } from "./part";

/** A part, and where it is in the whole. */
export interface Slot {
  part: Part;
  firstLeaf: number;
  /** The place of each of its parameters among the model's values. */
  places: number[];
  /** Which of its parameters are free, its own before any that it shares; and how many are its own. */
  free: number[];
  owned: number;
}

/** Slots that must move together, as they share parameters; most are alone. */
export interface Block {
  slots: Slot[];
  shared: number[];
  /** Of all its free parameters. */
  places: number[];
}

export const freePlaces = ({ free, places }: Slot): number[] => free.map((at) => places[at] ?? 0);

export function ownValues({ places }: Slot, values: Float64Array): Float64Array {
  const own = new Float64Array(places.length);
  for (let at = 0; at < own.length; at++) own[at] = values[places[at] ?? 0] ?? 0;
  return own;
}

/** The parts' parameters as one list of values, and their tables as one table. */
export class Model {
  readonly parameters: Parameter[] = [];
  readonly slots: Slot[] = [];
  readonly blocks: Block[];
  readonly leaves: number = 0;

  constructor(
    parts: readonly Part[],
    readonly points: number,
  ) {
    const shared = new Map<string, number>();
    const placeOf = (parameter: Parameter) => {
      const place = shared.get(parameter.sharedAs ?? "") ?? this.parameters.push(parameter) - 1;
      if (parameter.sharedAs) shared.set(parameter.sharedAs, place);
      return place;
    };
    for (const part of parts) {
      const freeOnes = (isShared: boolean) =>
        part.parameters.flatMap(({ isFree, sharedAs }, at) => (isFree && Boolean(sharedAs) === isShared ? at : []));
      const own = freeOnes(false);
      const places = part.parameters.map(placeOf);
      this.slots.push({ part, firstLeaf: this.leaves, places, free: [...own, ...freeOnes(true)], owned: own.length });
      this.leaves += part.leaves;
    }
    const block = (slots: Slot[], common: number[] = []) => ({
      slots,
      shared: common,
      places: [...new Set(slots.flatMap(freePlaces))],
    });
    const shares = ({ free, owned }: Slot) => free.length > owned;
    this.blocks = [
      ...this.slots.filter((slot) => !shares(slot)).map((slot) => block([slot])),
      block(this.slots.filter(shares), [...shared.values()]),
    ].filter(({ places }) => places.length > 0);
  }

  startingValues(): Float64Array {
    return Float64Array.from(this.parameters, ({ start }) => start);
  }

  /** A slot's share of a table, or of counts. */
  rowsOf({ firstLeaf, part }: Slot, table: Float64Array): Float64Array {
    return table.subarray(firstLeaf * this.points, (firstLeaf + part.leaves) * this.points);
  }

  table(values: Float64Array): Float64Array {
    const table = new Float64Array(this.leaves * this.points);
    for (const slot of this.slots) slot.part.fill(ownValues(slot, values), this.rowsOf(slot, table));
    return table;
  }

  logPrior(values: Float64Array, places: readonly number[]): number {
    let total = 0;
    for (const place of places) total += this.parameters[place]?.prior?.at(values[place] ?? 0)[0] ?? 0;
    return total;
  }
}
