import { Option, type Command } from "commander";
import { errorWords, linkWords, modelWords, MOST_DIMENSIONS, rotationWords } from "@/lib/engine/calibration/names";
import type { CalibrateOptions } from "./commands/calibrate-options";
import type { CurvesOptions } from "./commands/curves";
import type { InspectOptions } from "./commands/inspect";
import type { LinkOptions } from "./commands/link";
import {
  choiceOption,
  increasingValue,
  threadsOption,
  USUAL_LINK,
  listValue,
  methodsValue,
  numberFrom,
  oneOf,
  rangeValue,
  scalingOption,
} from "./option-values";
import { withJson } from "./output";
import { withTable } from "./table-options";

const whole = (low: number, high: number) => numberFrom(low, high, { whole: true });

const outOption = () => new Option("--out <file>", "write the parameters to a .csv, .json, -prm.txt or .PAR file");

function addCalibrate(ogive: Command): void {
  const command = withJson(ogive, "calibrate <responses>", "estimate item parameters")
    .addOption(choiceOption("--model <model>", modelWords, "2PL, and GRM for ratings"))
    .option(
      "--rating-model <model>",
      "in a mixed test, for items of more than two categories",
      oneOf(["GRM", "GPCM", "PCM", "RSM", "NRM"]),
    )
    .option("--no-priors", "use none of the default priors")
    .option(
      "--tolerance <change>",
      "stop when no parameter changes by more (default: 1e-6; 1e-4 on several dimensions)",
      numberFrom(1e-12, 1),
    )
    .option("--max-cycles <n>", "or after this many cycles (default: 1000)", whole(1, 100_000))
    .addOption(scalingOption())
    .option("--reference <group>", "the group that sets the scale (default: the first by name)")
    .option("--dimensions <n>", "explore this many", whole(2, MOST_DIMENSIONS))
    .addOption(choiceOption("--rotate <method>", rotationWords, "none"))
    .option("--points <n>", "integrate on a fixed grid of so many a dimension (default: adaptively)", whole(3, 2001))
    .option("--histogram", "estimate the distribution of ability")
    .addOption(choiceOption("--se <kind>", errorWords, "observed"))
    .option("--options <file>", "priors, fixed parameters, factors and the rest, as JSON")
    .addOption(new Option("--anchors <bank>", "keep these items' parameters, and so their scale").conflicts("link"))
    .option("--link <bank>", "afterwards, link to this bank's scale")
    .addOption(choiceOption("--link-method <method>", linkWords, USUAL_LINK))
    .addOption(outOption())
    .option("--scores <file>", "write each person's score, as CSV")
    .option("--score-method <names>", "for those scores: EAP, MAP, ML, WL and the rest (default: EAP)", methodsValue)
    .addOption(threadsOption());
  withTable(command).action(async (responses: string, options: CalibrateOptions) =>
    (await import("./commands/calibrate")).calibrate(responses, options),
  );
}

/** Like the other commands on files, each loads its code only when it runs. */
export function addCalibrationCommands(ogive: Command): void {
  addCalibrate(ogive);

  withJson(ogive, "link <bank> <earlier>", "put a bank on an earlier bank's scale, through their common items")
    .addOption(choiceOption("--method <method>", linkWords, USUAL_LINK))
    .option("--exclude <ids>", "common items that have changed", listValue)
    .addOption(scalingOption())
    .option("--earlier-scaling <D>", "the earlier bank's, if it differs", numberFrom(0.1, 10))
    .addOption(outOption())
    .action(async (bank: string, earlier: string, options: LinkOptions) =>
      (await import("./commands/link")).link(bank, earlier, options),
    );

  withJson(ogive, "curves <bank>", "the characteristic and information curves of a test and its items")
    .option("--items <ids>", "a test of only these", listValue)
    .option("--range <low,high>", "the abilities", rangeValue, [-4, 4])
    .option("--points <n>", "how many of them", whole(2, 2001), 33)
    .option("--at <thetas>", "or just these", increasingValue)
    .option("--plot <file>", "draw them, as SVG")
    .addOption(scalingOption())
    .action(async (bank: string, options: CurvesOptions) => (await import("./commands/curves")).curves(bank, options));

  withJson(ogive, "inspect <file>", "show a bank, or a file of flexMIRT, BILOG-MG or PARSCALE")
    .addOption(scalingOption())
    .addOption(outOption())
    .action(async (file: string, options: InspectOptions) =>
      (await import("./commands/inspect")).inspect(file, options),
    );
}
