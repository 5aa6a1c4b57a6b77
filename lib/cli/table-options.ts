import { Option, type Command } from "commander";
import { listValue, numberFrom } from "./option-values";

/** Every command that reads a table of responses takes the same options for it. */
export const withTable = (command: Command): Command =>
  command
    .optionsGroup("The table of responses:")
    .option("--group <column>", "each person's group")
    .option("--weight <column>", "how many people each row stands for")
    .option("--items <ids>", "take only these columns", listValue)
    .option("--ignore <columns>", "leave these columns out", listValue)
    .option("--missing <codes>", "cells that mean no answer, besides empty ones and NA", listValue)
    .option(
      "--first-category <0|1>",
      "the code of the lowest answer (default: recognised)",
      numberFrom(0, 1, { whole: true }),
    )
    .option("--reverse <ids>", "items whose highest answer counts lowest", listValue)
    .addOption(
      new Option("--key <options>", "cells are the options chosen, and these are right: B,A,D,...")
        .argParser(listValue)
        .conflicts(["reverse", "firstCategory"]),
    )
    .option("--all-scores", "take every column and code for a score, even one that looks like an age or a 99")
    .option("--no-bank-coding", "do not read the table as the bank's own was read");
