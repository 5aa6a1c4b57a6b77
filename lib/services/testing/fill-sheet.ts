import { z } from "zod";
import { responseSchema } from "@/lib/catalog/questions/question-type";
import { isAnswered, mergeEntries, type SheetChange } from "@/lib/catalog/tests/answer-sheet";
import { failure } from "@/lib/errors";
import { playableItem } from "../questions/present";
import type { OpenAttempt } from "./open-attempt";
import { problemWith, type SheetRow } from "./sheet";

const stamp = z.int().min(0);

export const saveSchema = z.object({
  type: z.literal("save"),
  changes: z
    .array(
      z.object({
        position: z.int().min(0),
        answer: z.object({ response: responseSchema, spentMs: z.int().min(0), stamp }).optional(),
        flag: z.object({ isOn: z.boolean(), stamp }).optional(),
      }),
    )
    .max(1000),
  isHandIn: z.boolean().default(false),
});

export type SaveAction = z.input<typeof saveSchema>;

function withChange({ row, version, now, testEndsAt }: OpenAttempt, held: SheetRow, change: SheetChange): SheetRow {
  const { answer, flag } = mergeEntries(held, change);
  if (!answer || answer === held.answer) return { ...held, flag };
  return {
    itemId: held.itemId,
    flag,
    answer: { ...answer, spentMs: Math.min(answer.spentMs, Math.max(0, now - row.startedAt.getTime())) },
    savedAt: Math.min(now, testEndsAt),
    problem: problemWith(playableItem(version, held.itemId, row.id), { answer }),
  };
}

/** Keeps the changes that came in time, and hands the sheet in if asked. Returns how many answers came too late. */
export async function fillSheet(attempt: OpenAttempt, action: z.output<typeof saveSchema>): Promise<number> {
  const { changes, isHandIn } = action;
  const { row } = attempt;
  const { sheet } = row.progress;
  if (!sheet || !attempt.isInTime) {
    await attempt.keepTime();
    const isKept = ({ position, answer }: SheetChange) =>
      (row.progress.stamps?.[position] ?? -1) >= (answer?.stamp ?? -1);
    return changes.filter((change) => !isKept(change)).length;
  }

  for (const change of changes) {
    const held = sheet[change.position];
    if (!held) throw failure("bad_request", "no_such_position", { number: change.position + 1 });
    sheet[change.position] = withChange(attempt, held, change);
    attempt.isChanged = true;
  }
  // A hand-in with blanks that the test forbids comes from a page that is out of date, and the reply puts that right.
  const mayHandIn = attempt.definition.delivery.allow_skip || sheet.every(isAnswered);
  if (isHandIn && mayHandIn) await attempt.end("handed_in");
  await attempt.keepTime();
  return 0;
}
