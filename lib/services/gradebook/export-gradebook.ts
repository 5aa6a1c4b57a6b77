import { bandOf } from "@/lib/catalog/tests/bands";
import { writeTable, type Cell } from "@/lib/formats/write-table";
import { writeWorkbook } from "@/lib/formats/write-workbook";
import { english } from "@/lib/messages";
import type { Principal } from "../accounts/principal";
import type { ClassAddress } from "../classes/find-class";
import type { Grade } from "./grade";
import { readGradebook, type Gradebook } from "./read-gradebook";

/** Never rounded up, so that no figure reads as a pass that was not one. */
const twoPlaces = (percent: number | undefined) => percent && Math.floor(percent * 100 + 1e-6) / 100;

function levelOf({ status, attempt }: Grade): string | undefined {
  const estimate = status === "excused" ? undefined : attempt?.estimate;
  return estimate && (estimate.level ?? english(`testing.bands.${bandOf(estimate.theta)}`));
}

function cellsOf(grade: Grade | undefined): Cell[] {
  if (!grade) return [undefined, undefined];
  const isUnmarked = grade.attempt?.marks?.unmarked && !grade.override && grade.status !== "excused";
  return [
    twoPlaces(grade.percent) ?? levelOf(grade),
    english(isUnmarked ? "gradebook.toMark" : `gradebook.status.${grade.status}`),
  ];
}

function tableOf({ assignments, rows }: Gradebook): { header: string[]; rows: Cell[][] } {
  const header = [
    english("gradebook.file.name"),
    english("gradebook.file.id"),
    english("gradebook.file.average"),
    english("gradebook.file.missing"),
    ...assignments.flatMap(({ title }) => [
      english("gradebook.file.percent", { title }),
      english("gradebook.file.status", { title }),
    ]),
  ];
  return {
    header,
    rows: rows.map(({ name, userId, average, missing, grades }) => [
      name,
      userId,
      twoPlaces(average),
      missing,
      ...grades.flatMap(cellsOf),
    ]),
  };
}

/** A row for each learner, and for each assignment a percentage and a status. */
export async function exportGradebook(
  principal: Principal,
  address: ClassAddress,
  format: "csv" | "xlsx",
  { withLeavers = false } = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const { header, rows } = tableOf(await readGradebook(principal, address, { withLeavers }));
  if (format === "csv") return new TextEncoder().encode(writeTable(header, rows, { forSpreadsheet: true }));
  return writeWorkbook(header, rows, { sheet: english("gradebook.title"), widthOf: () => 20 });
}
