import { compileCourse } from "@/lib/catalog/course";
import { testBankOf } from "@/lib/catalog/tests/test-bank";
import { validateCatalog } from "@/lib/catalog/validate";
import type { Population } from "@/lib/engine/scales/population";
import type { TestBank } from "@/lib/engine/testing/test-bank";
import { failure, invalidInput } from "@/lib/errors";
import { isRecord, parseInput, withoutNulls } from "@/lib/validation";
import { detailsSchema } from "./bank-details";
import { entriesOf, withIds, type BankRecord } from "./bank-entries";
import { readBankTable } from "./bank-table";
import { decodeText } from "./decode-text";
import { parseJson } from "./json";
import { fileFault } from "./limits";
import { readProgramFile } from "./programs";
import type { Coding } from "./responses/coding";
import { gunzipped, isZip } from "./unpack";

export interface BankFile extends TestBank {
  /** The people whom it was calibrated on, if it says; the reference group first. */
  groups?: readonly Population[];
  /** How their answers were read. */
  coding?: Coding;
  /** What its reader should know. */
  notes?: readonly string[];
}

interface Contents extends Pick<BankFile, "notes"> {
  /** For `detailsSchema` to check. */
  details?: unknown;
  records: BankRecord[];
  /** Whose file it is, if another program's. */
  program?: string;
}

const listed = (items: readonly unknown[]) => withIds(items).map((fields, at) => ({ where: `item ${at + 1}`, fields }));

/** Unlike a catalog's items, these have their parameters as their own fields. */
function isListOfParameters(items: unknown): items is unknown[] {
  const first: unknown = Array.isArray(items) ? items[0] : undefined;
  if (!isRecord(first)) return false;
  return "model" in first || (!("item_id" in first) && ("b" in first || "difficulty" in first));
}

function settledScaling({ program }: Contents, subject: string, stated?: number, given?: number): number {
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
  // BILOG-MG prints the mean of its people's posteriors, whether or not it took that for the population.
  const groups = file.groups?.map((group) =>
    file.format.startsWith("BILOG") ? { ...group, histogram: undefined } : group,
  );
  return {
    notes: file.notes,
    details: { scaling: file.scaling, groups },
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
  else if (isRecord(document) && isListOfParameters(document.items))
    contents = { details: document, records: listed(document.items) };
  else {
    const checked = validateCatalog(document);
    if (!checked.ok) throw invalidInput(subject, checked.problems);
    return testBankOf(compileCourse({ ...checked.value, scaling: scaling ?? checked.value.scaling }));
  }
  const items = entriesOf(contents.records, subject);
  const { groups, coding, scaling: stated } = parseInput(detailsSchema, contents.details ?? {}, subject);
  return { scaling: settledScaling(contents, subject, stated, scaling), items, groups, coding, notes: contents.notes };
}
