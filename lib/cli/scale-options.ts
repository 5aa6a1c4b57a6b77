/* The options for reported scores and for cut scores, which several commands share. */
import { InvalidArgumentError, Option, type Command } from "commander";
import type { ReportedScale } from "@/lib/engine/scales/scale-score";
import { increasingValue, numberFrom } from "./option-values";

export interface ReportedOptions {
  scale?: [number, number];
  round?: number;
  bounds?: [number, number];
}

function pairValue(
  isSound: (first: number, second: number) => boolean,
  advice: string,
): (text: string) => [number, number] {
  return (text) => {
    const [first = NaN, second = NaN, ...rest] = text.split(",").map(numberFrom(-1e9, 1e9));
    if (isSound(first, second) && rest.length === 0) return [first, second];
    throw new InvalidArgumentError(advice);
  };
}

export const withReportedScale = (command: Command): Command =>
  command
    .option(
      "--scale <mean,sd>",
      "report mean + sd * theta, such as 500,100",
      pairValue((_, sd) => sd > 0, "It must be a mean and an SD above 0, such as 500,100."),
    )
    .option("--round <step>", "round those scores to a multiple of this", numberFrom(1e-6, 1e6))
    .option(
      "--bounds <low,high>",
      "and keep them within these",
      pairValue((low, high) => low < high, "It must be a lower and a higher score, such as 200,800."),
    );

/** Nothing if no option asks for one. Rounding or bounds alone apply to `usual`. */
export function reportedScale(
  { scale, round, bounds }: ReportedOptions,
  usual = { mean: 50, sd: 10 },
): ReportedScale | undefined {
  if ((scale ?? round ?? bounds) === undefined) return undefined;
  return {
    mean: scale?.[0] ?? usual.mean,
    sd: scale?.[1] ?? usual.sd,
    step: round,
    min: bounds?.[0],
    max: bounds?.[1],
  };
}

export interface CutOptions {
  cuts?: number[];
  sumCuts?: number[];
}

export const withCuts = (command: Command): Command =>
  command
    .option("--cuts <thetas>", "the abilities at which levels begin", increasingValue)
    .addOption(new Option("--sum-cuts <scores>", "or the sum scores").argParser(increasingValue).conflicts("cuts"));
