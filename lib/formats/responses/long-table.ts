import { Collector } from "./collector";
import { itemFinder, type Columns } from "./columns";

/** A table of one answer a row, as one of a person a row. Of a person's answers to one item, the first counts. */
export function widen(
  layout: Columns,
  long: Collector,
  ids?: readonly string[],
): { layout: Columns; found: Collector } {
  const [persons = [], , , , names = [], answers = []] = long.texts;
  const known = ids ? itemFinder(ids) : (name: string) => name || undefined;
  const places = new Map<string, number>();
  const rowsOf = new Map<string, number[]>();
  const ignored = new Set<string>();
  const itemOfRow = Int32Array.from(names, (name) => {
    const id = known(name);
    if (id === undefined) ignored.add(name);
    else if (!places.has(id)) places.set(id, places.size);
    return places.get(id ?? "") ?? -1;
  });
  persons.forEach((person, row) => (rowsOf.get(person) ?? rowsOf.set(person, []).get(person))?.push(row));

  const wide = {
    ...layout,
    itemIds: [...places.keys()],
    items: [...places.values()],
    ignored: [...layout.ignored, ...ignored],
  };
  const found = new Collector(wide, rowsOf.size, persons.length);
  for (const rows of rowsOf.values()) {
    const [first = 0] = rows;
    let last = -1;
    for (const row of rows.sort((one, other) => (itemOfRow[one] ?? 0) - (itemOfRow[other] ?? 0))) {
      const item = itemOfRow[row] ?? -1;
      const before = found.answers;
      if (item > last) found.addCell(long.lines[row] ?? 0, item, answers[row] ?? "");
      if (found.answers > before) last = item;
    }
    const cells: string[] = [];
    layout.texts.forEach((column, at) => column >= 0 && (cells[column] = long.texts[at]?.[first] ?? ""));
    found.endRow(long.lines[first] ?? 0, cells, false);
  }
  return { layout: wide, found };
}
