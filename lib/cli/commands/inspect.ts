import { failure } from "@/lib/errors";
import { decodeText } from "@/lib/formats/decode-text";
import { readProgramFile, type NamedProgramFile } from "@/lib/formats/programs";
import type { EstimatedItem } from "@/lib/formats/programs/parameter-set";
import { gunzipped, isZip } from "@/lib/formats/unpack";
import { loadScale, parameterWriter } from "../parameter-files";
import { readInput } from "../files";
import { figure, print, table, warn } from "../output";
import { parameterTable } from "../parameter-table";

export interface InspectOptions {
  scaling?: number;
  out?: string;
  json?: boolean;
}

/** A table with a column for each plain field. */
function listOf(records: readonly object[] = []): string[] {
  const plain = records.map((record) =>
    Object.entries(record).filter(([, value]) => value === null || /string|number|boolean/.test(typeof value)),
  );
  const cell = (value: unknown) =>
    typeof value === "number" && !Number.isInteger(value)
      ? figure(value, 4)
      : value === null
        ? ""
        : JSON.stringify(value).replace(/^"|"$/g, "");
  return plain[0]
    ? [
        table(
          plain[0].map(([name]) => name.replaceAll("_", " ")),
          plain.map((row) => row.map(([, value]) => cell(value))),
        ),
      ]
    : [];
}

function describe(
  file: Omit<NamedProgramFile, "items" | "groups"> & { groups?: readonly object[]; items?: readonly EstimatedItem[] },
): string {
  const { format, scaling, items, groups, scores, statistics, run } = file;
  const parameters = items
    ? [scaling === undefined ? "It does not state D." : `D = ${scaling}.`, parameterTable(items)]
    : [];
  return [format, ...parameters, ...[statistics, scores, groups, run && [run]].flatMap(listOf)].join("\n\n");
}

/** Shows what a bank or a calibration program's file holds, and can write its parameters in another format. */
export function inspect(path: string, options: InspectOptions): void {
  const write = options.out && parameterWriter(options.out);
  const bytes = gunzipped(readInput(path), path);
  const file = isZip(bytes) ? undefined : readProgramFile(decodeText(bytes, path), path);
  if (file && !write) {
    warn(file.notes);
    const shown = { ...file, scaling: file.scaling ?? options.scaling };
    print(options, { ...shown, scaling: shown.scaling ?? null }, () => describe(shown));
    return;
  }
  if (file && !file.items) throw failure("bad_request", "no_parameters_to_write", { path, format: file.format });
  const { scale, groups, coding } = loadScale(path, options);
  const { scaling, items } = scale;
  const errors = new Map(file?.items?.map(({ id, se }) => [id, se]));
  const set = {
    scaling,
    items: items.map((item) => ({ ...item, se: errors.get(item.id) })),
    groups: groups.length > 0 ? groups : undefined,
    coding,
  };
  const shown = { format: file?.format ?? "A bank", ...set, notes: [] };
  print(options, shown, () => describe(shown));
  if (write) write(set);
}
