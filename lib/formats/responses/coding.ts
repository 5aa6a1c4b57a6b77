/* How a table's cells became categories. A bank keeps it, so that later tables are read as its own was. */

export interface ItemCoding {
  id: string;
  /** Left out where it is 0. */
  first_category?: 1;
  /** Set for a reversed item: an answer k, counted from 0, is the category `reversed_top - k`. */
  reversed_top?: number;
  /** The right option, where cells are the options chosen. */
  key?: string;
}

export interface Coding {
  /** Cells that mean no answer, besides the usual ones. */
  missing: readonly string[];
  /** Only those that are not read as written. */
  items: readonly ItemCoding[];
}

/** Nothing if every cell was read as written. */
export function codingOf(missing: readonly string[] = [], all: readonly ItemCoding[]): Coding | undefined {
  const items = all.filter((item) => (item.first_category ?? item.reversed_top ?? item.key) !== undefined);
  return missing.length + items.length > 0 ? { missing, items } : undefined;
}
