import { populationsOf } from "@/lib/engine/scales/population";
import { detailColumns } from "./detail-columns";
import { say } from "./measurement-words";
import { parameterColumns } from "./parameter-columns";
import type { ParameterSet, Written } from "./programs/parameter-set";
import { writeFlexmirt } from "./programs/write-flexmirt";
import { writePar } from "./programs/write-par";
import { writeTable, type Cell } from "./write-table";

function writeCsv(set: ParameterSet, options: { forSpreadsheet?: boolean }): Written {
  const { items, scaling } = set;
  const details = detailColumns(set);
  const { names, rows } = parameterColumns(items);
  const cells = items.map(({ id, model }, at): Cell[] => [
    id,
    model,
    ...names.map((name) => rows[at]?.get(name)),
    scaling,
    ...Array.from(details.values(), (cellOf) => cellOf(id)),
  ]);
  return { text: writeTable(["id", "model", ...names, "scaling", ...details.keys()], cells, options), notes: [] };
}

const writers = {
  csv: writeCsv,
  json: (set: ParameterSet): Written => ({ text: `${JSON.stringify(set, null, 2)}\n`, notes: [] }),
  prm: writeFlexmirt,
  par: writePar,
};

export type ParameterFormat = keyof typeof writers;

export const parameterEndings: Record<ParameterFormat, string> = {
  csv: ".csv",
  json: ".json",
  prm: "-prm.txt",
  par: ".PAR",
};

/** What a program's own format has no place for, though scores depend on it. */
function lostIn(format: ParameterFormat, set: ParameterSet): string[] {
  if (format === "csv" || format === "json") return [];
  const groups = populationsOf(set);
  const isStandard = groups.length <= 1 && groups.every(({ mean, sd }) => mean === 0 && sd === 1);
  return [
    ...(set.coding ? ["coding"] : []),
    ...(groups.some(({ histogram }) => histogram) ? ["histogram"] : []),
    ...(format === "par" && !isStandard ? ["population"] : []),
  ];
}

/** Each of these can be read again as a bank, with its D. It throws if the format has no place for some item. */
export function writeParameters(
  set: ParameterSet,
  format: ParameterFormat,
  options: { forSpreadsheet?: boolean } = {},
): Written {
  const { text, notes } = writers[format](set, options);
  const losses = lostIn(format, set).map((what) => say("details_not_kept", { ending: parameterEndings[format], what }));
  return { text, notes: [...notes, ...losses] };
}
