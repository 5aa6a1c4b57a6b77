import type { EstimatedItem } from "@/lib/formats/programs/parameter-set";
import { parameterColumns } from "@/lib/formats/parameter-columns";
import { figure, table } from "./output";

/** Items' parameters, each with its standard error in brackets. Asymptotes that no item has are left out. */
export function parameterTable<Item extends EstimatedItem>(
  items: readonly Item[],
  more: Record<string, (item: Item) => string> = {},
): string {
  const { names, rows } = parameterColumns(items);
  const isUsual = (name: string) =>
    name !== "a" &&
    name !== "b" &&
    items.every(({ model }) => /^([12]PL|GRM|G?PCM|RSM)$/.test(model) || (model === "3PL" && name === "d"));
  const shown = names.filter((name) => !name.startsWith("se_") && !(name.length === 1 && isUsual(name)));
  const cell = (row: (typeof rows)[number] | undefined, name: string) => {
    const value = figure(row?.get(name));
    const se = figure(row?.get(`se_${name}`));
    return `${value.padStart(6)}${se && ` (${se})`}`;
  };
  return table(
    ["Item", "Model", ...shown.map((name) => ` ${name}`), ...Object.keys(more)],
    items.map((item, at) => [
      item.id,
      item.model,
      ...shown.map((name) => cell(rows[at], name)),
      ...Object.values(more).map((of) => of(item)),
    ]),
  );
}
