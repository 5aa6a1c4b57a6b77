import { useTranslations } from "#translations";
import { DayChart } from "@/components/charts/day-chart";
import { Badge } from "@/components/ui/badge";
import { Pager } from "@/components/ui/list-controls";
import { LocalTime } from "@/components/ui/local-time";
import { Table } from "@/components/ui/table";
import { usePercent } from "@/components/ui/use-percent";
import type { History, PastEvent } from "@/lib/services/learning/history";

function Outcome({ event: { type, score } }: { event: PastEvent }) {
  const t = useTranslations("learn.history");
  const percent = usePercent();
  if (score === null) return <Badge>{t(`events.${type}`)}</Badge>;
  if (score === 1) return <Badge tone="good">{t("correct")}</Badge>;
  return score === 0 ? (
    <Badge tone="bad">{t("wrong")}</Badge>
  ) : (
    <Badge tone="warn">{t("partCredit", { percent: percent(score) })}</Badge>
  );
}

export function HistoryView({ history, page }: { history: History; page: number }) {
  const t = useTranslations("learn.history");
  const percent = usePercent();
  const { events, activity, total, perPage, now } = history;
  const points = activity.map(({ at, right, wrong }) => ({ at, amounts: [right, wrong] }));
  return (
    <div className="space-y-4">
      <DayChart
        title={t("chart")}
        unit={t("answers")}
        parts={[t("right"), t("wrong")]}
        points={points}
        now={now}
        from={-13}
        days={14}
      />
      <Table label={t("latest")} columns={[t("item"), t("outcome")]}>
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
                <span className="block text-xs text-muted">{t("regraded", { percent: percent(event.firstMark) })}</span>
              )}
            </td>
          </tr>
        ))}
      </Table>
      <Pager page={page} search="" total={total} perPage={perPage} />
    </div>
  );
}
