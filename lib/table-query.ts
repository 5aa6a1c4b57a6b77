/** The order of a table. In an address it is the key, after a minus sign if it is descending. */
export interface Sorting<Key extends string = string> {
  by: Key;
  isDescending: boolean;
}

export const sortingText = ({ by, isDescending }: Sorting): string => (isDescending ? `-${by}` : by);

export function parseSorting<Key extends string>(text: string, keys: readonly Key[]): Sorting<Key> | undefined {
  const by = keys.find((key) => key === text.replace(/^-/, ""));
  return by && { by, isDescending: text.startsWith("-") };
}

const collator = new Intl.Collator("en", { numeric: true });

type Value = string | number | undefined;

/** Rows with no value come last in either direction, and equals keep their order. */
export function sortRows<Row, Key extends string>(
  rows: readonly Row[],
  sorting: Sorting<Key> | undefined,
  columns: Record<Key, (row: Row) => Value>,
): readonly Row[] {
  if (!sorting) return rows;
  const valueOf = columns[sorting.by];
  return rows.toSorted((first, second) => {
    const one = valueOf(first);
    const other = valueOf(second);
    if (one === undefined || other === undefined) return Number(one === undefined) - Number(other === undefined);
    const order = typeof one === "string" ? collator.compare(one, String(other)) : one - Number(other);
    return sorting.isDescending ? -order : order;
  });
}

export interface TableQuery<Key extends string = string> {
  page?: number;
  search?: string;
  sorting?: Sorting<Key>;
}

export const hasText = (search: string, ...texts: (string | null | undefined)[]): boolean =>
  texts.some((text) => text?.toLowerCase().includes(search.trim().toLowerCase()));

export const rowsOnPage = <Row>(rows: readonly Row[], page: number, perPage: number): Row[] =>
  rows.slice((page - 1) * perPage, page * perPage);
