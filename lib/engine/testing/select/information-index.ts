import type { ItemModel } from "../../irt/parameters";
import { cachedBy } from "../../math";
import type { TestItem } from "../test-bank";
import type { Scale } from "../test";
import { Leaders, type Condition } from "./leaders";

const CELL_WIDTH = 1 / 16;
/** How many items a cell lists at first, and by what factor the list grows when constraints use it up. */
const FIRST_DEPTH = 256;
const GROWTH = 8;
/** Covers rounding in the bound and in the information that it is compared with. */
const SAFETY = 1 + 1e-9;

interface Entry {
  item: TestItem;
  model: ItemModel;
  bound: number;
}

/**
 * Finds the most informative items without looking at most of the bank. The theta scale is cut into cells, and each cell
 * lists items by an upper bound on their information anywhere in it. A search goes down the list until the bound falls
 * below the best found, so it picks exactly what a full scan would. A cell is built when it is first needed.
 */
class InformationIndex {
  private readonly cells = new Map<number, Entry[]>();

  constructor(private readonly scale: Scale) {}

  leaders(theta: number, isEligible: Condition, size: number): TestItem[] {
    const cell = Math.floor(theta / CELL_WIDTH);
    for (
      let list = this.cells.get(cell) ?? this.build(cell, FIRST_DEPTH);
      ;
      list = this.build(cell, list.length * GROWTH)
    ) {
      const leaders = new Leaders(size);
      for (const { item, model, bound } of list) {
        if (bound < leaders.threshold) return leaders.items;
        const information = model.information(theta);
        if (information >= leaders.threshold && isEligible(item)) leaders.offer(item, information);
      }
      if (list.length === this.scale.pool.length) return leaders.items;
    }
  }

  private build(cell: number, depth: number): Entry[] {
    const { pool, models } = this.scale;
    const bounds = new Float64Array(pool.length);
    pool.forEach((item, at) => {
      const model = models[item.index];
      if (!model) return;
      // A curve rises above its chord by at most its bend times an eighth of the width squared.
      const atEnds = Math.max(model.information(cell * CELL_WIDTH), model.information((cell + 1) * CELL_WIDTH));
      bounds[at] = SAFETY * (atEnds + (model.informationBend * CELL_WIDTH ** 2) / 8);
    });
    const least = bounds.toSorted()[pool.length - depth] ?? 0;
    const list: Entry[] = [];
    pool.forEach((item, at) => {
      const model = models[item.index];
      const bound = bounds[at] ?? 0;
      if (model && bound >= least) list.push({ item, model, bound });
    });
    this.cells.set(
      cell,
      list.sort((first, second) => second.bound - first.bound),
    );
    return list;
  }
}

export const informationIndex = cachedBy((scale: Scale) => new InformationIndex(scale));
