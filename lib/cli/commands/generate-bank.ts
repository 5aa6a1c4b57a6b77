import { generateBank, type generatedModels } from "@/lib/engine/simulation/generate-bank";
import { writeTable } from "@/lib/formats/write-table";
import { print } from "../output";

export interface GenerateOptions {
  model: (typeof generatedModels)[number];
  seed: string;
  categories: number;
  json?: boolean;
}

/** Prints a simulated bank in a form that the other commands read. */
export function printBank(count: number, options: GenerateOptions): void {
  const items = generateBank(count, options.model, options.seed, options.categories).map(({ id, parameters }) => ({
    id,
    ...parameters,
  }));
  print(options, items, () => {
    const steps = Array.from({ length: options.categories - 1 }, (_, at) => `b${at + 1}`);
    const header = ["id", "model", "a", ...(options.model.endsWith("PL") ? ["b", "c", "d"] : steps)];
    return writeTable(
      header,
      items.map((item) => [item.id, item.model, item.a, ...("c" in item ? [item.b, item.c, item.d] : item.b)]),
    ).trimEnd();
  });
}
