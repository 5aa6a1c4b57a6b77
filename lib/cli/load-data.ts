import type { ResponseData } from "@/lib/engine/calibration/response-data";
import { readChoices, type ReadChoices } from "@/lib/formats/read-choices";
import { readResponseData, type DataOptions } from "@/lib/formats/read-response-data";
import { readInput } from "./files";
import { warn } from "./output";

export interface TableOptions extends Omit<DataOptions, "categoriesOf"> {
  key?: string[];
}

type LoadedData = { data: ResponseData; codedFromOne?: string[] } & Partial<ReadChoices>;

export function loadData(path: string, { key, ...options }: TableOptions & DataOptions): LoadedData {
  const read = key
    ? readChoices(readInput(path), path, key, options)
    : readResponseData(readInput(path), path, options);
  warn(read.notes);
  return read;
}
