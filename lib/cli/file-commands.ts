import { Option, type Command } from "commander";
import { generatedModels } from "@/lib/engine/simulation/generate-bank";
import type { GenerateOptions } from "./commands/generate-bank";
import type { MarkOptions } from "./commands/mark";
import type { ScoreOptions } from "./commands/score-options";
import type { SimulateOptions } from "./commands/simulate";
import {
  increasingValue,
  methodsValue,
  numberFrom,
  rangeValue,
  scalingOption,
  scoringMethods,
  threadsOption,
} from "./option-values";
import { withJson } from "./output";
import { withReportedScale } from "./scale-options";
import { withTable } from "./table-options";

/** The commands that need no database and no server. Each loads its code only when it runs. */
export function addFileCommands(ogive: Command): void {
  const score = withJson(ogive, "score <bank> [responses]", "estimate each respondent's ability")
    .option(
      "--method <names>",
      `${scoringMethods.join(", ")}; several, with commas, are tried in order (default: EAP)`,
      methodsValue,
    )
    .addOption(scalingOption())
    .option("--range <low,high>", "the lowest and highest estimate (default: -5,5; for INV.TCC, -7,7)", rangeValue)
    .option("--design <file>", "take the prior, grid, scales and report from a design")
    .option("--population <group>", "score everyone as one of this group of the bank's (default: its first)")
    .option("--mean <theta>", "the prior's mean (default: as the bank says, or 0)", numberFrom(-50, 50))
    .option("--sd <theta>", "and its standard deviation (default: as the bank says, or 1)", numberFrom(0.01, 50))
    .option("--points <n>", "integrate on a fixed grid of this many points", numberFrom(3, 2001, { whole: true }))
    .option("--out <file>", "write the scores as CSV")
    .option("--table", "print the score for each sum score instead (by EAP.SUM, or INV.TCC)")
    .option("--curves", "add each respondent's log likelihood from -4 to 4")
    .addOption(
      new Option("--at <thetas>", "or at these abilities").argParser(increasingValue).implies({ curves: true }),
    )
    .addOption(new Option("--plot <file>", "draw those curves, as SVG").implies({ curves: true }))
    .addOption(threadsOption())
    .option("--person-fit", "add how likely each respondent's pattern of answers is")
    .option(
      "--plausible <n>",
      "add this many draws from each respondent's posterior",
      numberFrom(1, 100, { whole: true }),
    )
    .option("--seed <seed>", "the same seed gives the same draws", "1");
  withTable(withReportedScale(score)).action(
    async (bank: string, responses: string | undefined, options: ScoreOptions) =>
      (await import("./commands/score")).score(bank, responses, options),
  );

  const simulate = withJson(ogive, "simulate <bank>", "run a design on simulated or recorded examinees")
    .option("--design <file>", "the design (default: every default)")
    .option("--examinees <n>", "simulate this many", numberFrom(1, 100_000_000, { whole: true }))
    .option("--abilities <file>", "or people of these true abilities")
    .option("--responses <file>", "or replay recorded answers")
    .option("--seed <seed>", "the same seed gives the same run", "1")
    .option("--mean <theta>", "the simulated abilities' mean (default: as the bank says, or 0)", numberFrom(-10, 10))
    .option("--sd <theta>", "and their standard deviation (default: as the bank says, or 1)", numberFrom(0, 10))
    .addOption(scalingOption())
    .option("--traces", "add every examinee's items and estimates")
    .option("--population <group>", "take the prior and the people from this group of the bank's (default: its first)")
    .option("--out <file>", "write each examinee's result as CSV; with --traces, each answer");
  withTable(simulate).action(async (bank: string, options: SimulateOptions) =>
    (await import("./commands/simulate")).simulate(bank, options),
  );

  withJson(ogive, "mark <file>", "mark trial answers: a JSON list of {content, response}")
    .option("--language <tag>", "the course's language, such as de, which decides how numbers are read")
    .option("--seed <seed>", "for the values of variables that an entry does not give", "1")
    .action(async (file: string, options: MarkOptions) => (await import("./commands/mark")).mark(file, options));

  withJson(ogive, "generate-bank", "print a bank of simulated items")
    .argument("<items>", "how many", numberFrom(1, 1_000_000, { whole: true }))
    .addOption(new Option("--model <model>", "the items' model").choices(generatedModels).default("3PL"))
    .option("--categories <n>", "for GRM, GPCM and PCM", numberFrom(2, 20, { whole: true }), 4)
    .option("--seed <seed>", "the same seed gives the same bank", "1")
    .action(async (count: number, options: GenerateOptions) =>
      (await import("./commands/generate-bank")).printBank(count, options),
    );
}
