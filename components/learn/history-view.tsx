import { DayChart } from "@/components/charts/day-chart";
import { Badge } from "@/components/ui/badge";
import { Pager } from "@/components/ui/list-controls";
import { LocalTime } from "@/components/ui/local-time";
import { Table } from "@/components/ui/table";
import { percent } from "@/components/ui/words";
import type { History, PastEvent } from "@/lib/services/learning/history";

function Outcome({ event: { type, score } }: { event: PastEvent }) {
  if (score === null) return <Badge>{{ skip: "Skipped", view_theory: "Read", attempt: "Answered" }[type]}</Badge>;
  if (score === 1) return <Badge tone="good">Correct</Badge>;
  return score === 0 ? <Badge tone="bad">Wrong</Badge> : <Badge tone="warn">Part credit, {percent(score)}</Badge>;
}

export function HistoryView({ history, page }: { history: History; page: number }) {
  const { events, activity, total, perPage, now } = history;
  const points = activity.map(({ at, right, wrong }) => ({ at, amounts: [right, wrong] }));
  return (
    <div className="space-y-4">
      <DayChart
        title="Answers in the last two weeks"
        unit="Answers"
        parts={["Right", "Wrong"]}
        {...{ points, now }}
        from={-13}
        days={14}
      />
      <Table label="Latest events" columns={["Item", "Outcome"]}>
        {events.map((event, at) => (
          <tr key={at}>
            <td className="min-w-36">
              {event.item}
              <span className="block text-xs text-muted">
                {event.topic} · <LocalTime at={event.at} withTime />
              </span>
            </td>
            <td>
              <Outcome event={event} />
              {event.firstMark !== undefined && (
                <span className="block text-xs text-muted">Regraded from {percent(event.firstMark)}</span>
              )}
            </td>
          </tr>
        ))}
      </Table>
      <Pager page={page} search="" total={total} perPage={perPage} />
    </div>
  );
}
