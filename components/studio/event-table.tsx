import { LocalTime } from "@/components/ui/local-time";
import { Table } from "@/components/ui/table";
import { percent } from "@/components/ui/words";
import type { RecentEvent } from "@/lib/services/reports/learner-reports";

function outcomeOf({ type, score }: RecentEvent): string {
  if (type === "skip") return "Skipped";
  if (score === null) return "Read";
  return score === 1 ? "Correct" : score === 0 ? "Wrong" : `Part credit, ${percent(score)}`;
}

export function EventTable({ events }: { events: readonly RecentEvent[] }) {
  return (
    <Table label="Latest events" columns={["Item", "Outcome", "When"]}>
      {events.map((event, at) => (
        <tr key={at}>
          <td className="min-w-36">{event.item}</td>
          <td className="whitespace-nowrap">{outcomeOf(event)}</td>
          <td className="text-muted">
            <LocalTime at={event.at} withTime />
          </td>
        </tr>
      ))}
    </Table>
  );
}
