import type { Grade, Status } from "./grade";
import type { Gradebook, GradebookRow } from "./read-gradebook";

/** Below every percentage, with the work that most needs a teacher's eye first. */
const RANK_OF_STATUS: Record<Status, number> = {
  missing: -5,
  not_started: -4,
  in_progress: -3,
  late: -2,
  done: -1,
  excused: 101,
};

/** A level stands in for a percentage, in the same order. */
function rankOf(grade: Grade | undefined): number | undefined {
  if (!grade) return undefined;
  const theta = grade.status === "excused" ? undefined : grade.attempt?.estimate?.theta;
  return grade.percent ?? (theta === undefined ? RANK_OF_STATUS[grade.status] : 100 / (1 + Math.exp(-theta)));
}

/** `column` is "name", "average", "missing", or "of:" and an assignment's id. A row with no value comes last either way. */
export function sortedRows({ assignments, rows }: Gradebook, column: string, isDescending: boolean): GradebookRow[] {
  const place = assignments.findIndex(({ assignmentId }) => column === `of:${assignmentId}`);
  function valueOf(row: GradebookRow, placeByName: number): number | undefined {
    if (column === "average") return row.average;
    if (column === "missing") return row.missing;
    return place < 0 ? placeByName : rankOf(row.grades[place]);
  }
  const sign = isDescending ? -1 : 1;
  return rows
    .map((row, placeByName) => ({ row, value: valueOf(row, placeByName) }))
    .sort(
      (a, b) =>
        Number(a.row.hasLeft) - Number(b.row.hasLeft) ||
        Number(a.value === undefined) - Number(b.value === undefined) ||
        sign * ((a.value ?? 0) - (b.value ?? 0)),
    )
    .map(({ row }) => row);
}
