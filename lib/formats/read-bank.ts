import { z } from "zod";
import { compileCourse } from "@/lib/catalog/course";
import { irtSchema, scaleIrtSchema } from "@/lib/catalog/irt-schema";
import { testBankOf } from "@/lib/catalog/tests/test-bank";
import { validateCatalog } from "@/lib/catalog/validate";
import type { BankEntry, TestBank } from "@/lib/engine/testing/test-bank";
import { invalidInput, type Problem } from "@/lib/errors";
import { check, isRecord, quote, withoutNulls } from "@/lib/validation";
import { decodeText } from "./decode-text";
import { parseJson } from "./json";
import { isMissing, readNumberCell, readTable } from "./read-table";
import { gunzipped, isZip } from "./unpack";

const entrySchema = z.object({
  id: z.union([z.string().min(1), z.number().transform(String)], { error: "is required" }),
  attributes: z.record(z.string(), z.array(z.string())).optional(),
  irt_by_scale: z.record(z.string(), scaleIrtSchema).optional(),
});

/** A table may leave the model out where its columns leave no doubt. */
function impliedModel({ a, b, c, d }: Record<string, unknown>): string | undefined {
  if (Array.isArray(a)) return Array.isArray(d) ? "MGRM" : "M2PL";
  if (Array.isArray(b) || b === undefined) return undefined;
  return (d ?? 1) !== 1 ? "4PL" : (c ?? 0) !== 0 ? "3PL" : a === undefined ? "1PL" : "2PL";
}

function entriesOf(
  records: readonly { where: string; fields: unknown }[],
  subject: string,
  problems: Problem[] = [],
): BankEntry[] {
  const seen = new Map<string, string>();
  const entries = records.flatMap(({ where, fields }) => {
    const given = isRecord(fields) ? fields : {};
    const entry = check(entrySchema, fields);
    const model = typeof given.model === "string" ? given.model.toUpperCase() : (given.model ?? impliedModel(given));
    const parameters = given.irt_by_scale && model === undefined ? undefined : check(irtSchema, { ...given, model });
    const found = [entry, parameters].flatMap((checked) => (checked?.ok === false ? checked.problems : []));
    if (entry.ok && seen.has(entry.value.id))
      found.push({ path: "id", message: `${quote(entry.value.id)} is already at ${seen.get(entry.value.id) ?? ""}` });
    if (entry.ok) seen.set(entry.value.id, where);
    problems.push(...found.map(({ path, message }) => ({ path: path ? `${where}, ${path}` : where, message })));
    return entry.ok
      ? {
          id: entry.value.id,
          attributes: entry.value.attributes,
          byScale: entry.value.irt_by_scale,
          parameters: parameters?.ok ? parameters.value : undefined,
        }
      : [];
  });
  if (records.length === 0) problems.push({ path: "", message: "it has no items" });
  if (problems.length > 0) throw invalidInput(subject, problems);
  return entries;
}

const PARAMETER = /^([abcd])(\d*)$/;
const ID = /^(id|item|item[ _-]?id)$/;

/** Columns `id`, `model`, `a`, `b`, `c`, `d`, numbered where there are several (`b1`, `b2`); any other is an attribute. */
function tableEntries(bytes: Uint8Array, subject: string): BankEntry[] {
  const isKnown = (name: string) => [PARAMETER, ID, /^model$/].some((pattern) => pattern.test(name.toLowerCase()));
  const { header, rows } = readTable(bytes, subject, isKnown, "the columns id, model, a and b");
  const twice = header.find(
    (name, at) => isKnown(name) && header.findIndex((other) => other.toLowerCase() === name.toLowerCase()) < at,
  );
  if (twice) throw invalidInput(subject, [{ path: "the header", message: `it has the column ${quote(twice)} twice` }]);

  const problems: Problem[] = [];
  const records = rows
    .filter(({ cells }) => cells.some(Boolean))
    .map(({ line, cells }) => {
      const fields: Record<string, unknown> = {};
      const [attributes, lists] = [new Map<string, string[]>(), new Map<string, number[]>()];
      header.forEach((column, at) => {
        const [cell = "", name] = [cells[at], column.toLowerCase()];
        const [, letter, number] = PARAMETER.exec(name) ?? [];
        if (ID.test(name)) fields.id ??= cell;
        else if (isMissing(cell) || name === "") return;
        else if (name === "model") fields.model = cell;
        else if (!letter)
          attributes.set(
            column,
            cell.split(";").map((value) => value.trim()),
          );
        else if (Number.isNaN(readNumberCell(cell)))
          problems.push({ path: `line ${line}, ${column}`, message: `${quote(cell)} is not a number` });
        else if (!number) fields[letter] = readNumberCell(cell);
        else
          (lists.get(letter) ?? lists.set(letter, []).get(letter) ?? [])[Math.min(Number(number), 1000) - 1] =
            readNumberCell(cell);
      });
      return {
        where: `line ${line}`,
        fields: { ...fields, ...Object.fromEntries(lists), attributes: Object.fromEntries(attributes) },
      };
    });
  if (problems.length > 0) throw invalidInput(subject, problems);
  return entriesOf(records, subject);
}

/** A catalog, a JSON list of items, or a table. `scaling` is D; if it is not given, a catalog's own, or else 1. */
export function readBank(bytes: Uint8Array, subject: string, scaling?: number): TestBank {
  const text = isZip(gunzipped(bytes, subject)) ? "" : decodeText(bytes, subject);
  if (!/^\s*[[{]/.test(text)) return { scaling: scaling ?? 1, items: tableEntries(bytes, subject) };
  const document = withoutNulls(parseJson(text, subject));
  if (Array.isArray(document)) {
    return {
      scaling: scaling ?? 1,
      items: entriesOf(
        document.map((fields: unknown, at) => ({ where: `item ${at + 1}`, fields })),
        subject,
      ),
    };
  }
  const checked = validateCatalog(document);
  if (!checked.ok) throw invalidInput(subject, checked.problems);
  return testBankOf(compileCourse({ ...checked.value, scaling: scaling ?? checked.value.scaling }));
}
