import { readFileSync } from "node:fs";
import { designSchema, type Design } from "@/lib/engine/testing/design";
import { prepareTest } from "@/lib/engine/testing/prepare";
import type { TestBank } from "@/lib/engine/testing/test-bank";
import type { Test } from "@/lib/engine/testing/test";
import { invalidInput, OgiveError } from "@/lib/errors";
import { decodeText } from "@/lib/formats/decode-text";
import { parseJson } from "@/lib/formats/json";
import { readBank } from "@/lib/formats/read-bank";
import { readResponses, type Respondent } from "@/lib/formats/read-responses";
import { parseInput } from "@/lib/validation";
import { note } from "./output";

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

export const loadBank = (path: string, scaling: number | undefined): TestBank =>
  readBank(readInput(path), path, scaling);

export const loadDesign = (path: string | undefined): Design =>
  path ? parseInput(designSchema, parseJson(decodeText(readInput(path), path), path), path) : {};

export function testFrom(bank: TestBank, design: Design): Test {
  const prepared = prepareTest(bank, design);
  if (!prepared.ok) throw invalidInput("The design, on this bank,", prepared.problems);
  return prepared.value;
}

export function loadRespondents(path: string, test: Test): Respondent[] {
  const { respondents, ignored } = readResponses(readInput(path), path, test.items);
  if (ignored.length > 0)
    note(`Warning: ${path} has columns that are not items of the bank, which are left out: ${ignored.join(", ")}`);
  return respondents;
}
