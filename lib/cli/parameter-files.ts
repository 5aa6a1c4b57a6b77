import { categoriesIn, irtSchema } from "@/lib/catalog/irt-schema";
import { categoryCounts, type ResponseData } from "@/lib/engine/calibration/response-data";
import type { Cohort } from "@/lib/engine/diagnostics/cohort";
import { modelsOf, scaleOf, type Scale } from "@/lib/engine/diagnostics/scale";
import { topsSeen } from "@/lib/engine/diagnostics/totals";
import { sum } from "@/lib/engine/math";
import type { Cuts } from "@/lib/engine/scales/classification";
import type { Population } from "@/lib/engine/scales/population";
import { momentsOf } from "@/lib/engine/scoring/eap";
import { failure } from "@/lib/errors";
import { say } from "@/lib/formats/measurement-words";
import type { ParameterSet } from "@/lib/formats/programs/parameter-set";
import { readWeights } from "@/lib/formats/read-abilities";
import type { Coding } from "@/lib/formats/responses/coding";
import { someOf } from "@/lib/formats/responses/notes";
import { parameterEndings, writeParameters, type ParameterFormat } from "@/lib/formats/write-parameters";
import { readInput, writeOutput } from "./files";
import { decimals, warn } from "./output";
import type { CutOptions } from "./scale-options";
import { loadBank } from "./test-files";

export interface ScaleOptions {
  scaling?: number;
  mean?: number;
  sd?: number;
  /** A file of points and weights. */
  weights?: string;
}

export interface LoadedScale {
  scale: Scale;
  groups: readonly Population[];
  coding?: Coding;
  /** Whether the options, and not the file, gave the population. */
  isGiven: boolean;
}

function givenPopulation({ mean, sd, weights }: ScaleOptions, own: Population | undefined): Population | undefined {
  if (weights !== undefined) {
    const histogram = readWeights(readInput(weights), weights);
    const moments = momentsOf(Float64Array.from(histogram.points), Float64Array.from(histogram.weights));
    return { name: "all", mean: moments.theta, sd: moments.se, histogram };
  }
  return (mean ?? sd) === undefined ? undefined : { name: "all", mean: mean ?? own?.mean ?? 0, sd: sd ?? own?.sd ?? 1 };
}

/** A bank, with the population that the options give, or else its file's. */
export function loadScale(path: string, options: ScaleOptions): LoadedScale {
  const bank = loadBank(path, options.scaling);
  const given = givenPopulation(options, bank.groups?.[0]);
  const groups = given ? [given] : (bank.groups ?? []);
  const scale = scaleOf(bank, groups);
  if (scale.items.length === 0) throw failure("bad_request", "bank_without_parameters", { path });
  return { scale, groups, coding: bank.coding, isGiven: given !== undefined };
}

/** Cuts on the sum score must lie within that of the scale's items, or without a scale, of the answers. */
export function cutsOn({ cuts, sumCuts }: CutOptions, scale: Scale | undefined, data?: ResponseData): Cuts | undefined {
  if (!sumCuts) return cuts && { theta: cuts };
  const answered = scale?.items.filter(({ id }) => data?.itemIds.includes(id) ?? true);
  const top = sum(answered?.map((item) => categoriesIn(item) - 1) ?? (data ? topsSeen(categoryCounts(data)) : []));
  if (sumCuts.some((cut) => cut <= 0 || cut > top)) throw failure("bad_request", "sum_cut_out_of_range", { top });
  return { sum_score: sumCuts };
}

/** Says so where items were judged for other people than the bank's. */
export function noteCohorts(cohorts: readonly Cohort[]): void {
  for (const { name, mean, sd, source } of cohorts)
    if (source === "estimated")
      warn([say("cohort_estimated", { group: name, mean: decimals(mean), sd: decimals(sd) })]);
}

/** The ids of a scale's items of one dimension, of which there must be some. */
export function plainIds(scale: Scale, path: string): string[] {
  const ids = [...modelsOf(scale).keys()];
  if (ids.length === 0) throw failure("bad_request", "bank_without_plain_items", { path });
  return ids;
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
