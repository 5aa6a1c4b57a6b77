import { readResponseData, type DataOptions, type ReadData } from "@/lib/formats/read-response-data";
import { readInput } from "./files";
import { warn } from "./output";

export interface TableOptions extends Omit<DataOptions, "categoriesOf" | "bank"> {
  bankCoding?: boolean;
}

export function loadData(
  path: string,
  options: TableOptions & Pick<DataOptions, "categoriesOf">,
  bank?: DataOptions["bank"],
): ReadData {
  const own = bank && options.bankCoding === false ? { scale: bank.scale } : bank;
  const read = readResponseData(readInput(path), path, { ...options, bank: own });
  warn(read.notes);
  return read;
}
