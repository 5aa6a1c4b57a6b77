import { InvalidArgumentError, Option, type Command } from "commander";
import type { Field } from "@/lib/formats/responses/bare-table";
import { listValue, numberFrom } from "./option-values";

const FIELD = /^(?:(.+)=)?([1-9]\d{0,4})(?:-(\d{1,5}))?(?:\/([1-9]\d?))?$/;

function fieldsValue(text: string): Field[] {
  const fields = listValue(text).map((entry) => {
    const [, name, first, last = first, width] = FIELD.exec(entry) ?? [];
    const field = {
      name,
      from: Number(first),
      to: Number(last),
      width: width === undefined ? undefined : Number(width),
    };
    const length = field.to - field.from + 1;
    if (length > 0 && length % (field.width ?? 1) === 0) return field;
    throw new InvalidArgumentError(`${entry} is not NAME=FROM-TO, or for a run of items NAME=FROM-TO/WIDTH.`);
  });
  const inOrder = fields.toSorted((one, other) => one.from - other.from);
  if (inOrder.some(({ from }, at) => from <= (inOrder[at - 1]?.to ?? 0)))
    throw new InvalidArgumentError("Two fields overlap.");
  return fields;
}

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
    .option("--no-header", "the first row is a person's; items are the bank's in order, or Item1, Item2...")
    .option("--columns <names>", "the same, with these names for the first columns", listValue)
    .addOption(
      new Option("--fixed-width <fields>", "or fields are at these places: id=1-8,sex=10,q=12-41/1")
        .argParser(fieldsValue)
        .conflicts("columns"),
    )
    .option("--all-scores", "take every column and code for a score, even one that looks like an age or a 99")
    .option("--no-bank-coding", "do not read the table as the bank's own was read");
