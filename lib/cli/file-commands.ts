import { InvalidArgumentError, Option, type Command } from "commander";
import type { Method } from "@/lib/engine/scoring/options";
import { generatedModels } from "@/lib/engine/simulation/generate-bank";
import type { GenerateOptions } from "./commands/generate-bank";
import type { ScoreOptions } from "./commands/score";
import type { SimulateOptions } from "./commands/simulate";
import { numberFrom, rangeValue, scalingOption } from "./option-values";
import { withJson } from "./output";

const methods: Method[] = ["ML", "MLF", "WL", "MAP", "EAP", "EAP.SUM", "INV.TCC", "LOOKUP"];

function methodsValue(text: string): Method[] {
  return text.split(",").map((name) => {
    const method = methods.find((known) => known === name.trim().toUpperCase());
    if (!method) throw new InvalidArgumentError(`The methods are ${methods.join(", ")}.`);
    return method;
  });
}

/** The commands that need no database and no server. Each loads its code only when it runs. */
export function addFileCommands(ogive: Command): void {
  withJson(ogive, "score <bank> [responses]", "estimate each respondent's ability")
    .option(
      "--method <names>",
      `${methods.join(", ")}; several, with commas, are tried in order (default: EAP)`,
      methodsValue,
    )
    .addOption(scalingOption())
    .option("--range <low,high>", "the lowest and highest estimate (default: -5,5; for INV.TCC, -7,7)", rangeValue)
    .option("--design <file>", "take the prior, grid, scales and report from a design")
    .option("--table", "print the estimate for each sum score instead")
    .option("--curves", "add each respondent's log likelihood from -4 to 4")
    .action(async (bank: string, responses: string | undefined, options: ScoreOptions) =>
      (await import("./commands/score")).score(bank, responses, options),
    );

  withJson(ogive, "simulate <bank>", "run a design on simulated or recorded examinees")
    .option("--design <file>", "the design (default: every default)")
    .option("--examinees <n>", "simulate this many", numberFrom(1, 100_000_000, { whole: true }))
    .option("--responses <file>", "or replay recorded answers")
    .option("--seed <seed>", "the same seed gives the same run", "1")
    .option("--mean <theta>", "the simulated abilities' mean (default: 0)", numberFrom(-10, 10))
    .option("--sd <theta>", "and their standard deviation (default: 1)", numberFrom(0, 10))
    .addOption(scalingOption())
    .option("--traces", "add every examinee's items and estimates")
    .action(async (bank: string, options: SimulateOptions) =>
      (await import("./commands/simulate")).simulate(bank, options),
    );

  withJson(ogive, "generate-bank", "print a bank of simulated items")
    .argument("<items>", "how many", numberFrom(1, 1_000_000, { whole: true }))
    .addOption(new Option("--model <model>", "the items' model").choices(generatedModels).default("3PL"))
    .option("--categories <n>", "for GRM, GPCM and PCM", numberFrom(2, 20, { whole: true }), 4)
    .option("--seed <seed>", "the same seed gives the same bank", "1")
    .action(async (count: number, options: GenerateOptions) =>
      (await import("./commands/generate-bank")).printBank(count, options),
    );
}
