import { readFileSync, writeFileSync } from "node:fs";
import { designSchema, type Design } from "@/lib/engine/testing/design";
import { prepareTest } from "@/lib/engine/testing/prepare";
import type { TestBank } from "@/lib/engine/testing/test-bank";
import type { Test } from "@/lib/engine/testing/test";
import { invalidInput, OgiveError } from "@/lib/errors";
import { decodeText } from "@/lib/formats/decode-text";
import { parseJson } from "@/lib/formats/json";
import { readBank, type BankFile } from "@/lib/formats/read-bank";
import { ignoredNotes } from "@/lib/formats/read-response-data";
import { readResponses, type BankAnswers } from "@/lib/formats/read-responses";
import { parseInput } from "@/lib/validation";
import { warn } from "./output";

const causes: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "it may not be read",
  ERR_FS_FILE_TOO_LARGE: "it is too large",
};

export function readInput(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new OgiveError("bad_request", `Cannot read ${path}: ${causes[code] ?? message}.`);
  }
}

export function writeOutput(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    const own = { ...causes, ENOENT: "there is no such folder", EACCES: "it may not be written" }[code];
    throw new OgiveError("bad_request", `Cannot write ${path}: ${own ?? message}.`);
  }
}

export function loadBank(path: string, scaling: number | undefined): BankFile {
  const bank = readBank(readInput(path), path, scaling);
  warn(bank.notes?.map((message) => `${path}: ${message}`));
  return bank;
}

export const loadJson = (path: string): unknown => parseJson(decodeText(readInput(path), path), path);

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
