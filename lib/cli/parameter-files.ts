import { categoriesIn, irtSchema } from "@/lib/catalog/irt-schema";
import { modelsOf, scaleOf, type Scale } from "@/lib/engine/diagnostics/scale";
import { failure } from "@/lib/errors";
import type { ParameterSet } from "@/lib/formats/programs/parameter-set";
import { someOf } from "@/lib/formats/responses/notes";
import { parameterEndings, writeParameters, type ParameterFormat } from "@/lib/formats/write-parameters";
import { writeOutput } from "./files";
import { warn } from "./output";
import { loadBank } from "./test-files";

export interface ScaleOptions {
  scaling?: number;
  mean?: number;
  sd?: number;
}

/** A bank, with the population that the options give, or else its file's. */
export function loadScale(path: string, { scaling, mean, sd }: ScaleOptions): Scale {
  const bank = loadBank(path, scaling);
  const [own] = bank.groups ?? [];
  const given = (mean ?? sd) === undefined ? undefined : [{ mean: mean ?? own?.mean ?? 0, sd: sd ?? own?.sd ?? 1 }];
  const scale = scaleOf(bank, given ?? bank.groups);
  if (scale.items.length === 0) throw failure("bad_request", "bank_without_parameters", { path });
  return scale;
}

/** The ids of a scale's items of one dimension, of which there must be some. */
export function plainIds(scale: Scale, path: string): string[] {
  const ids = [...modelsOf(scale).keys()];
  if (ids.length === 0) throw failure("bad_request", "bank_without_plain_items", { path });
  return ids;
}

export function categoriesOn({ items }: Scale): (id: string) => number | undefined {
  const sizes = new Map(items.map((item) => [item.id, categoriesIn(item)]));
  return (id) => sizes.get(id);
}

/** Returns a function that writes parameters there, in the format that the name ends with. */
export function parameterWriter(path: string): (set: ParameterSet) => void {
  const formats = Object.keys(parameterEndings) as ParameterFormat[];
  const format = formats.find((own) => path.toLowerCase().endsWith(parameterEndings[own].toLowerCase()));
  if (!format)
    throw failure("bad_request", "parameter_file_ending", {
      path,
      endings: Object.values(parameterEndings).join(", "),
    });
  return (set) => {
    const { text, notes } = writeParameters(set, format);
    writeOutput(path, text);
    const unfit = set.items.filter((item) => !irtSchema.safeParse(item).success).map(({ id }) => id);
    if (unfit.length > 0)
      notes.push(
        `Before ${path} can serve as a bank, take out the items with a negative slope or a difficulty beyond 100: ${someOf(unfit)}`,
      );
    warn(notes);
  };
}
