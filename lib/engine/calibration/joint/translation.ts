/* Between a model's parameters and those of the joint kernel. */
import { JointLayout, type ItemForm } from "../../joint/layout";
import { inner, shifted } from "../algebra";
import { ItemPart } from "../model/item-part";
import { ownValues, type Model, type Slot } from "../model/model";
import { populationOf } from "../model/normal-part";
import type { ResponsePart } from "../model/part";
import type { Plan } from "../plan/plan";

/** How fast some of the kernel's parameters move with one of the model's. */
export interface Rates {
  first: number;
  rates: Float64Array;
}

function formOf(part: ResponsePart): ItemForm {
  if (!(part instanceof ItemPart)) throw new TypeError("A nominal item has one dimension");
  const { family, categories, dimensions } = part.shape;
  const isGuessed = part.parameters.length > dimensions.length + categories - 1;
  return { family: family === "partialCredit" ? family : isGuessed ? "guessing" : "graded", categories, dimensions };
}

export const layoutOf = ({ parts, groups, setting: { structure } }: Plan): JointLayout =>
  new JointLayout(parts.map(formOf), structure.names.length, structure.specific, groups.length);

const WIDTH = 1e-6;
const SAME = Float64Array.of(1);

export class Translation {
  private readonly indices: Map<Slot, number>;

  constructor(
    readonly model: Model,
    readonly layout: JointLayout,
    readonly groups: number,
  ) {
    this.indices = new Map(model.slots.map((slot, at) => [slot, at]));
  }

  /** Its place among the items; negative for a group. */
  itemOf(slot: Slot): number {
    return (this.indices.get(slot) ?? 0) - this.groups;
  }

  /** Of a group's parameters in the kernel's table. */
  firstOf(group: Slot): number {
    return (this.indices.get(group) ?? 0) * this.layout.model.groupSize;
  }

  groupParameters(own: Float64Array): Float64Array {
    return this.layout.groupParameters(populationOf(own, this.layout.model.dimensions));
  }

  /** `changed` may give an item other values. */
  table(values: Float64Array, changed = (_: Slot, own: Float64Array) => own): Float64Array {
    const table = this.layout.newTable();
    for (const slot of this.model.slots) {
      const own = ownValues(slot, values);
      if (this.itemOf(slot) < 0) table.set(this.groupParameters(own), this.firstOf(slot));
      else this.layout.writeItem(table, this.itemOf(slot), changed(slot, own));
    }
    return table;
  }

  /** For each of a slot's free parameters. An item's are the kernel's own. */
  ratesOf(slot: Slot, own: Float64Array): Rates[] {
    const places = this.layout.places[this.itemOf(slot)];
    if (places) return slot.free.map((at) => ({ first: places[at] ?? 0, rates: SAME }));
    return slot.free.map((at) => {
      const below = this.groupParameters(shifted(own, at, -WIDTH));
      const above = this.groupParameters(shifted(own, at, WIDTH));
      return { first: this.firstOf(slot), rates: above.map((value, k) => (value - (below[k] ?? 0)) / (2 * WIDTH)) };
    });
  }

  /** By a slot's free parameters, from the gradient by the kernel's. */
  gradientOf(slot: Slot, own: Float64Array, gradient: Float64Array): Float64Array {
    return Float64Array.from(this.ratesOf(slot, own), ({ first, rates }) => inner(rates, gradient, 0, first));
  }
}
