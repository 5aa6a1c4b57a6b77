import { designSchema, type Design } from "@/lib/engine/testing/design";
import { prepareTest } from "@/lib/engine/testing/prepare";
import type { TestBank } from "@/lib/engine/testing/test-bank";
import type { Test } from "@/lib/engine/testing/test";
import { invalidInput } from "@/lib/errors";
import { readBank, type BankFile } from "@/lib/formats/read-bank";
import { ignoredNotes } from "@/lib/formats/responses/notes";
import { readResponses, type BankAnswers } from "@/lib/formats/read-responses";
import { parseInput } from "@/lib/validation";
import { loadJson, readInput } from "./files";
import { warn } from "./output";

export function loadBank(path: string, scaling: number | undefined): BankFile {
  const bank = readBank(readInput(path), path, scaling);
  warn(bank.notes?.map((message) => `${path}: ${message}`));
  return bank;
}

export const loadDesign = (path: string | undefined): Design =>
  path ? parseInput(designSchema, loadJson(path), path) : {};

export function testFrom(bank: TestBank, design: Design): Test {
  const prepared = prepareTest(bank, design);
  if (!prepared.ok) throw invalidInput("The design, on this bank,", prepared.problems);
  return prepared.value;
}

export function loadResponses(path: string, test: Test): BankAnswers {
  const answers = readResponses(readInput(path), path, test.items);
  warn(ignoredNotes(path, answers.ignored));
  return answers;
}
