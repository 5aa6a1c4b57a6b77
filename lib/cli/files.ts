import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { designSchema, type Design } from "@/lib/engine/testing/design";
import { prepareTest } from "@/lib/engine/testing/prepare";
import type { TestBank } from "@/lib/engine/testing/test-bank";
import type { Test } from "@/lib/engine/testing/test";
import { invalidInput, OgiveError } from "@/lib/errors";
import { readJson } from "@/lib/formats/json";
import { readBank } from "@/lib/formats/read-bank";
import { readResponses, type Respondent } from "@/lib/formats/read-responses";
import { parseInput } from "@/lib/validation";
import { note } from "./output";

const MOST_BYTES = 500 * 2 ** 20;

const causes: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "it may not be read",
  ERR_BUFFER_TOO_LARGE: "it unpacks to more than 500 MB",
  Z_BUF_ERROR: "its gzip data is cut short",
  Z_DATA_ERROR: "its gzip data is damaged",
};

/** A file's bytes, unpacked if it is gzipped. */
function readInput(path: string): Uint8Array {
  try {
    const bytes = readFileSync(path);
    if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
      throw new Error("it is a workbook or archive; save the table as CSV");
    return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes, { maxOutputLength: MOST_BYTES }) : bytes;
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new OgiveError("bad_request", `Cannot read ${path}: ${causes[code] ?? message}.`);
  }
}

export const loadBank = (path: string, scaling: number | undefined): TestBank =>
  readBank(readInput(path), path, scaling);

export const loadDesign = (path: string | undefined): Design =>
  path ? parseInput(designSchema, readJson(readInput(path), path), path) : {};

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
