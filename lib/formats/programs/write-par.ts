import { isMultidimensional } from "@/lib/engine/irt/item-model";
import type { OrderedParameters } from "@/lib/engine/irt/parameters";
import { mean } from "@/lib/engine/math";
import { titleFor } from "./fields";
import { unwritable, type EstimatedItem, type ParameterSet, type Written } from "./parameter-set";
import { FIRST_PARTIAL_CREDIT } from "./parscale-par";

type Item = EstimatedItem & OrderedParameters;

/** Ten columns, with as many of five decimals as fit. */
const ten = (value: unknown) => (typeof value === "number" ? value : 0).toFixed(5).slice(0, 10).padStart(10);
const tens = (values: readonly unknown[]) => values.map(ten).join("");
const whole = (width: number, ...values: number[]) => values.map((value) => String(value).padStart(width)).join("");
const guessing = (item: Item) => ("c" in item ? item.c : 0);
const isPartial = ({ model }: Item) => model === "GPCM" || model === "PCM" || model === "RSM";

function bilogLines(items: readonly Item[], names: readonly string[]): string[] {
  const rows = items.map((item, at) => {
    const { a, se = {} } = item;
    const b = mean([item.b].flat());
    const values = tens([-a * b, 0, a, se.a, b, [se.b].flat()[0], a / Math.hypot(1, a), 0, guessing(item), se.c, 0, 0]);
    return `${names[at] ?? ""}TEST0001${values}${whole(14, at + 1)}10`;
  });
  return [whole(4, 1, items.length), whole(4, items.length), ...rows];
}

function parscaleLines(items: readonly Item[], names: readonly string[]): string[] {
  const hasSteps = items.some(isPartial);
  const counts = Array.from({ length: Math.ceil(items.length / 30) }, (_, row) =>
    whole(5, 1).repeat(Math.min(30, items.length - 30 * row)),
  );
  const blocks = items.flatMap((item, at) => {
    const b = [item.b].flat();
    const se = item.se ?? {};
    if (hasSteps && item.model === "GRM" && b.length > 1) throw unwritable(".PAR", item, "mixed_ratings");
    const offsets = b.map((threshold) => mean(b) - threshold);
    return [
      `BLOCK   ${whole(5, b.length + 1)}${names[at] ?? ""}${tens([item.a, se.a, mean(b), se.b, guessing(item), se.c])}`,
      tens(hasSteps ? [0, ...offsets] : [...offsets, 0]),
      tens([0, ...offsets.map(() => 0)]),
    ];
  });
  // The logistic form of each model is two codes above the first.
  const model = (hasSteps ? FIRST_PARTIAL_CREDIT : 1) + 2;
  return [
    `TEST0001${whole(5, items.length, items.length, model, 0, 1)}`,
    ...counts.join("\n\n").split("\n"),
    "GROUP 01",
    ...blocks,
  ];
}

/** In BILOG-MG's layout if every item is right or wrong, and otherwise in PARSCALE's. An error that is not known is 0. */
export function writePar({ items: all, scaling }: ParameterSet): Written {
  const items = all.map((item, at): Item => {
    if (isMultidimensional(item)) throw unwritable(".PAR", item, "dimensions");
    if (item.model === "NRM") throw unwritable(".PAR", item, `the model ${item.model}`);
    if ("d" in item && item.d < 1) throw unwritable(".PAR", item, "upper_asymptote");
    if (at >= 9999) throw unwritable(".PAR", item, "large_number");
    return item;
  });
  const isBilog = items.every(({ b }) => [b].flat().length === 1);
  const width = isBilog ? 8 : 4;
  const idsFit = items.every(({ id }) => id.length <= width && /^[!-~]([ -~]*[!-~])?$/.test(id));
  const names = items.map(({ id }, at) => (idsFit ? id : String(at + 1).padStart(4, "0")).padEnd(width));
  const lines = [titleFor(scaling).padEnd(80), "".padEnd(80), ...(isBilog ? bilogLines : parscaleLines)(items, names)];
  return {
    text: lines.map((line) => `${line}\r\n`).join(""),
    notes: idsFit
      ? []
      : [`This .PAR layout has ${width} plain characters for a name, so the items are numbered in order instead.`],
  };
}
