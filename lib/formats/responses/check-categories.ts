import { categoryCounts, forEachAnswer } from "@/lib/engine/calibration/response-data";
import { invalidInput } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { say } from "../measurement-words";
import { MOST_PROBLEMS } from "./collector";
import type { Answers } from "./read-answers";

/** By item, the counts of its categories, whatever the weights. */
export const plainCounts = ({ data }: Answers): number[][] => categoryCounts({ ...data, weights: undefined });

function likelyCause(cell: string, low: number, high: number): string {
  const code = Number(cell);
  if (low === 0 && code === high + 1) return "from_one";
  if (low === 1 && code === 0) return "from_zero";
  return Number.isInteger(code) ? "missing" : "unknown";
}

/** Refuses cells that are no category, or lie outside their item's range. An item with no range is passed over. */
export function checkCategories(
  answers: Answers,
  subject: string,
  ranges: readonly (readonly [number, number] | undefined)[],
  counts = plainCounts(answers),
): void {
  const { data, lines } = answers;
  const faults = answers.faults.filter(({ item }) => ranges[item]);
  const isOutside = (item: number, category: number) =>
    category < (ranges[item]?.[0] ?? 0) || category > (ranges[item]?.[1] ?? Infinity);
  if (counts.some((own, item) => own.some((count, category) => count > 0 && isOutside(item, category)))) {
    const most = faults.length + MOST_PROBLEMS;
    forEachAnswer({ ...data, weights: undefined }, (person, item, category) => {
      if (faults.length < most && isOutside(item, category))
        faults.push({ line: lines[person] ?? 0, item, cell: String(category) });
    });
  }
  if (faults.length === 0) return;
  const first = faults.sort((one, other) => one.line - other.line || one.item - other.item).slice(0, MOST_PROBLEMS);
  throw invalidInput(
    subject,
    first.map(({ line, item, cell }) => {
      const [low, high] = ranges[item] ?? [0, 0];
      const advice = say("category_advice", { cause: likelyCause(cell, low, high), cell });
      return {
        path: `line ${line}, ${data.itemIds[item] ?? ""}`,
        message: `${quote(cell)} is not a category from ${low} to ${high}${advice}`,
      };
    }),
  );
}
