import { z } from "zod";
import { compileCourse } from "@/lib/catalog/course";
import { testBankOf } from "@/lib/catalog/tests/test-bank";
import { validateCatalog } from "@/lib/catalog/validate";
import type { TestBank } from "@/lib/engine/testing/test-bank";
import { failure, invalidInput } from "@/lib/errors";
import { isRecord, parseInput, withoutNulls } from "@/lib/validation";
import { entriesOf, type BankRecord } from "./bank-entries";
import { readBankTable } from "./bank-table";
import { decodeText } from "./decode-text";
import { parseJson } from "./json";
import { fileFault } from "./limits";
import { readProgramFile } from "./programs";
import { gunzipped, isZip } from "./unpack";

export interface BankFile extends TestBank {
  /** The people whom it was calibrated on, if it says; the reference group first. */
  groups?: readonly { name: string; mean: number; sd: number }[];
  /** What its reader should know. */
  notes?: readonly string[];
}

interface Contents extends Pick<BankFile, "groups" | "notes"> {
  records: BankRecord[];
  /** Whose file it is, if another program's. */
  program?: string;
  scaling?: number;
}

const aboutSchema = z.object({
  scaling: z.number().min(0.1).max(10).optional(),
  groups: z.array(z.object({ name: z.string(), mean: z.number(), sd: z.number().positive() })).optional(),
});

const listed = (items: readonly unknown[]) => items.map((fields, at) => ({ where: `item ${at + 1}`, fields }));

function settledScaling({ program, scaling: stated }: Contents, subject: string, given: number | undefined): number {
  if (stated !== undefined && given !== undefined && stated !== given)
    throw failure("bad_request", "scaling_differs", { subject, stated: String(stated), given: String(given) });
  if (program !== undefined && (stated ?? given) === undefined)
    throw failure("bad_request", "scaling_unstated", { subject, program });
  return stated ?? given ?? 1;
}

function fromText(text: string, bytes: Uint8Array, subject: string): Contents {
  const file = readProgramFile(text, subject);
  if (!file) return readBankTable(bytes, subject);
  if (!file.items) throw fileFault(subject, `it is a ${file.format} file, which has no item parameters`);
  return {
    ...file,
    program: file.format,
    records: file.items.map((fields) => ({ where: `line ${fields.line}`, fields })),
  };
}

/**
 * A catalog, a JSON list of items, a calibration, a table, or another program's file. `scaling` is D. It is needed for a
 * program's file that does not state D, and must agree with one that does; otherwise D is a catalog's own, or else 1.
 */
export function readBank(bytes: Uint8Array, subject: string, scaling?: number): BankFile {
  const text = isZip(gunzipped(bytes, subject)) ? "" : decodeText(bytes, subject);
  const document = /^\s*[[{]/.test(text) ? withoutNulls(parseJson(text, subject)) : undefined;
  let contents: Contents;
  if (document === undefined) contents = fromText(text, bytes, subject);
  else if (Array.isArray(document)) contents = { records: listed(document) };
  else if (
    isRecord(document) &&
    Array.isArray(document.items) &&
    isRecord(document.items[0]) &&
    "model" in document.items[0]
  )
    contents = { ...parseInput(aboutSchema, document, subject), records: listed(document.items) };
  else {
    const checked = validateCatalog(document);
    if (!checked.ok) throw invalidInput(subject, checked.problems);
    return testBankOf(compileCourse({ ...checked.value, scaling: scaling ?? checked.value.scaling }));
  }
  const items = entriesOf(contents.records, subject);
  const { groups } = parseInput(aboutSchema, { scaling: contents.scaling, groups: contents.groups }, subject);
  return { scaling: settledScaling(contents, subject, scaling), items, groups, notes: contents.notes };
}
