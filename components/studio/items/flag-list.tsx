import { Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { LocalTime } from "@/components/ui/local-time";
import { isSerious, type Flag } from "@/lib/catalog/calibration/study";
import type { ItemRow } from "@/lib/services/calibration/read-items";

const points = (change: number) => `${Math.round(100 * Math.abs(change))} points`;
const way = (change: number) => (change > 0 ? "easier" : "harder");

function wordsFor(flag: Flag, { letters, figures }: ItemRow): ReactNode {
  switch (flag.type) {
    case "key":
      return `The key may be wrong: strong learners choose ${letters[flag.option] ?? flag.option}.`;
    case "backwards":
      return "Strong learners do worse on it than weak ones: its key, or its direction, may be wrong.";
    case "drift":
      return (
        <>
          It became {way(flag.change)} around <LocalTime at={flag.at} />, by {points(flag.change)}.{" "}
          {flag.isAllowedFor
            ? "Its published difficulty allows for that."
            : flag.change > 0 && "Has the answer got out, or is it taught better?"}
        </>
      );
    case "moved":
      return Math.abs(flag.change) < 0.03
        ? "Its answers do not follow its published curve."
        : `It is ${way(flag.change)} than its published curve says, by ${points(flag.change)}.`;
    case "weak":
      return "It hardly tells strong learners from weak ones. Is it unclear, or about something else?";
    case "erratic":
      return "Its answers are erratic: more lucky guesses or slips than its curve expects.";
    case "same_answer":
      return `Everyone ${figures.p ? "gave the same answer" : "got it wrong"}, so it cannot be calibrated.`;
    case "unused":
      return `Hardly anyone chooses ${flag.options.map((id) => letters[id] ?? id).join(" or ")}.`;
  }
}

export function FlagList({ row, flags = row.flags }: { row: ItemRow; flags?: readonly Flag[] }) {
  return (
    <ul className="space-y-1 text-sm empty:hidden">
      {flags.map((flag) => {
        const Icon = isSerious(flag) ? TriangleAlert : Info;
        return (
          <li key={flag.type} className={`flex gap-1.5 ${isSerious(flag) ? "text-warn" : "text-muted"}`}>
            <Icon aria-hidden size={15} className="mt-0.5 shrink-0" />
            <span>{wordsFor(flag, row)}</span>
          </li>
        );
      })}
    </ul>
  );
}
