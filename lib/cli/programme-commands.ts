import { Option, type Command } from "commander";
import { linkWords, modelWords } from "@/lib/engine/calibration/names";
import type { ClassifyOptions } from "./commands/classify";
import type { CompareOptions } from "./commands/compare";
import type { DiagnoseOptions } from "./commands/diagnose";
import type { DriftCommandOptions } from "./commands/drift";
import type { EquateCommandOptions } from "./commands/equate";
import type { ReportCommandOptions } from "./commands/report";
import { choiceOption, listValue, numberFrom, scalingOption, threadsOption, USUAL_LINK } from "./option-values";
import { withJson } from "./output";
import { withCuts, withReportedScale } from "./scale-options";
import { withTable } from "./table-options";

const withPopulation = (command: Command) =>
  command
    .addOption(scalingOption())
    .option(
      "--mean <theta>",
      "the people's mean ability (default: the bank's, or theirs if it clearly differs)",
      numberFrom(-1e4, 1e4),
    )
    .option("--sd <theta>", "and its standard deviation", numberFrom(0.01, 1e4))
    .addOption(
      new Option("--weights <file>", "or their distribution: a table of theta and weight").conflicts(["mean", "sd"]),
    );

const withChecks = (command: Command) =>
  withPopulation(command)
    .option("--bank <bank>", "the parameters whose fit to judge")
    .option("--reference <group>", "the group to compare the others with (default: the first by name)")
    .option("--purify", "leave items with DIF out of the matching, and test again")
    .addOption(choiceOption("--model <model>", modelWords, "2PL, and GRM for ratings"))
    .option("--options <file>", "the rest of a calibration's options, as JSON")
    .addOption(threadsOption());

function addChecks(ogive: Command): void {
  const drift = withPopulation(
    withJson(ogive, "drift <bank> <responses>", "find items that no longer follow their parameters"),
  )
    .option("--critical <d2>", "flag from this value up (default: 0.002, or 5/n if that is more)", numberFrom(1e-9, 1))
    .option("--purify", "set flagged items aside, the worst first, and measure the rest again");
  withTable(drift).action(async (bank: string, responses: string, options: DriftCommandOptions) =>
    (await import("./commands/drift")).drift(bank, responses, options),
  );

  const diagnose = withChecks(
    withJson(
      ogive,
      "diagnose <responses>",
      "classical statistics; with --key, --bank and --group, distractors, fit and DIF",
    ),
  )
    .option("--lr-dif", "also test DIF by likelihood ratio, with a calibration for each item")
    .addOption(
      new Option("--anchor-items <ids>", "for that, the items known to have none")
        .argParser(listValue)
        .implies({ lrDif: true }),
    );
  withTable(diagnose).action(async (responses: string, options: DiagnoseOptions) =>
    (await import("./commands/diagnose")).diagnose(responses, options),
  );

  const compare = withJson(
    ogive,
    "compare <responses> <models...>",
    "fit several models, by name or options file, and compare them",
  )
    .option("--no-priors", "use none of the default priors")
    .addOption(threadsOption());
  withTable(compare).action(async (responses: string, models: string[], options: CompareOptions) =>
    (await import("./commands/compare")).compare(responses, models, options),
  );

  const report = withChecks(withJson(ogive, "report <responses>", "write a technical report, as one HTML file"))
    .option("--out <file>", "its name", "report.html")
    .option("--title <text>", "its title (default: the name of the responses)");
  withTable(withCuts(withReportedScale(report))).action(async (responses: string, options: ReportCommandOptions) =>
    (await import("./commands/report")).report(responses, options),
  );
}

/** The checks and tables that come after a calibration. Each loads its code only when it runs. */
export function addProgrammeCommands(ogive: Command): void {
  addChecks(ogive);

  const equate = withJson(ogive, "equate <new> <old>", "give each sum score of a new form its equivalent on an old one")
    .addOption(choiceOption("--method <method>", linkWords, USUAL_LINK))
    .option("--exclude <ids>", "common items that have changed, to leave out of the link", listValue)
    .option("--unscored <ids>", "items that serve only the link, and count in neither score", listValue)
    .addOption(new Option("--same-scale", "the two are on one scale already").conflicts(["method", "exclude"]))
    .option("--new-share <share>", "of the people to equate for, those of the new form (default: 1)", numberFrom(0, 1))
    .addOption(new Option("--weights <file>", "or those people: a table of theta and weight").conflicts("newShare"))
    .addOption(scalingOption())
    .option("--earlier-scaling <D>", "the old form's, if it differs", numberFrom(0.1, 10))
    .option("--out <file>", "write the table as CSV");
  withReportedScale(equate).action(async (current: string, earlier: string, options: EquateCommandOptions) =>
    (await import("./commands/equate")).equate(current, earlier, options),
  );

  withCuts(withPopulation(withJson(ogive, "classify <bank>", "how accurate and consistent a form's decisions are")))
    .option("--items <ids>", "a form of only these", listValue)
    .action(async (bank: string, options: ClassifyOptions) =>
      (await import("./commands/classify")).classify(bank, options),
    );
}
