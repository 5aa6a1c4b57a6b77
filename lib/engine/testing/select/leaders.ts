import type { TestItem } from "../test-bank";

/** The few items with the highest values, best first. Of equals, the one earlier in the bank leads. */
export class Leaders {
  readonly items: TestItem[] = [];
  private readonly values: number[] = [];

  constructor(private readonly size: number) {}

  /** A value below this cannot get in. */
  get threshold(): number {
    return this.values[this.size - 1] ?? -Infinity;
  }

  offer(item: TestItem, value: number): void {
    if (value < this.threshold) return;
    let at = this.items.length;
    for (; at > 0; at--) {
      const ahead = this.values[at - 1] ?? Infinity;
      if (ahead > value || (ahead === value && (this.items[at - 1]?.index ?? 0) < item.index)) break;
    }
    this.items.splice(at, 0, item);
    this.values.splice(at, 0, value);
    if (this.items.length > this.size) this.items.length = this.values.length = this.size;
  }
}

export type Condition = (item: TestItem) => boolean;

export function scanForLeaders(
  pool: readonly TestItem[],
  isEligible: Condition,
  value: (item: TestItem) => number,
  size: number,
): TestItem[] {
  const leaders = new Leaders(size);
  for (const item of pool) if (isEligible(item)) leaders.offer(item, value(item));
  return leaders.items;
}
