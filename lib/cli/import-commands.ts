import { InvalidArgumentError, Option, type Command } from "commander";
import { keyStyles } from "@/lib/formats/import/key-styles";
import type { ReadOptions } from "@/lib/formats/import/options";
import { roles, scales, type Role } from "@/lib/formats/import/table/roles";
import { DEFAULT_WORKSPACE } from "@/lib/services/accounts/principal";
import type { ConvertOptions } from "./commands/convert";
import type { ImportCommandOptions } from "./commands/import";
import { numberFrom } from "./option-values";
import { withJson } from "./output";

function columnValue(text: string, columns: ReadOptions["columns"] = {}): ReadOptions["columns"] {
  const [, name = "", role = ""] = /^(.*)=([^=]*)$/s.exec(text) ?? [];
  if (!roles.some((known) => known === role))
    throw new InvalidArgumentError(`Write NAME=ROLE. The roles are ${roles.join(", ")}.`);
  return { ...columns, [name]: role as Role };
}

function scaleValue(text: string): string[] {
  const labels = /^\d$/.test(text) ? scales[text] : text.split("|").map((label) => label.trim());
  if (!labels || labels.length < 2 || labels.includes(""))
    throw new InvalidArgumentError('Give a number of points from 2 to 7, or labels such as "Never|Sometimes|Often".');
  return labels;
}

const readingQuestions = (command: Command) =>
  command
    .option("--column <name=role>", "what a table's column holds, such as Frage=question; can be repeated", columnValue)
    .option("--header", "a table's first row names its columns, whatever it looks like")
    .option("--no-header", "a table's first row is a question; its columns are “Column 1” and so on")
    .addOption(
      new Option("--keys <style>", "how answers name options, where the file leaves that open").choices(keyStyles),
    )
    .option("--type <type>", "the type of a table's rows that name none")
    .option("--scale <labels>", "the options of rating items: a number of points, or labels with | between", scaleValue)
    .option("--scaling <D>", "the scaling constant of slopes, if the file does not say", numberFrom(0.1, 10))
    .option("--encoding <name>", "the code page of text that is not Unicode, such as windows-1250");

/** Each loads its code only when it runs. */
export function addImportCommands(ogive: Command, root: string): void {
  readingQuestions(withJson(ogive, "convert <file>", "turn a file of questions into a catalog, and list its problems"))
    .option(
      "--output <file>",
      "write the catalog as .json, .csv, .xlsx, .gift, .xml for Moodle, or .zip with its images",
    )
    .action(async (file: string, options: ConvertOptions) =>
      (await import("./commands/convert")).convert(file, options),
    );

  readingQuestions(
    withJson(ogive, "import <file>", "publish a file of questions as a course, update one, or add a log of answers"),
  )
    .option("--workspace <id>", "the workspace", DEFAULT_WORKSPACE)
    .option("--course <id>", "the course to update or make (default: the one that has these questions, or a new one)")
    .option("--name <name>", "the name of a new course")
    .option("--public", "let anyone take the course")
    .option("--remove-missing", "remove the course's items that are not in the file")
    .option("--same <ids...>", "questions that are the items which they are like, where that is in doubt")
    .option("--new <ids...>", "questions that are not")
    .option("--dry-run", "say what would change, and change nothing")
    .action(async (file: string, options: ImportCommandOptions) =>
      (await import("./commands/import")).importFile(root, file, options),
    );
}
