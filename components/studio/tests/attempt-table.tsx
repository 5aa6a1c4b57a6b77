import { useTranslations } from "#translations";
import { useOnScale } from "@/components/charts/score-bar";
import { mainStopReason } from "@/components/testing/main-stop-reason";
import { Link } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { Table } from "@/components/ui/table";
import { paths } from "@/lib/paths";
import type { AttemptReport, TestReport } from "@/lib/services/reports/attempt-reports";

function Scores({ report, finishedAt }: AttemptReport) {
  const onScale = useOnScale();
  if (!report) return <span className="text-muted">{finishedAt ? "Not scored" : "Not yet"}</span>;
  return report.scores.map(({ id, name, score, error, level, flag }) => (
    <p key={id} className="whitespace-nowrap">
      {report.scores.length > 1 && `${name}: `}
      {level && <span className="font-medium">{level.label} </span>}
      {flag === "incomplete" && <span className="font-medium">Incomplete </span>}
      <span className="text-muted">
        {flag === "no_answers" ? "No answers" : `${onScale(score, report.axis)} ± ${onScale(error, report.axis)}`}
      </span>
    </p>
  ));
}

export function AttemptTable({ test }: { test: TestReport }) {
  const t = useTranslations("testing");
  return (
    <Table label="Every attempt" columns={["Learner", "Result", "Items", "Ended because", "Started"]}>
      {test.attempts.map((attempt) => (
        <tr key={attempt.id}>
          <td className="min-w-36">
            <Link href={paths.studioTest(test, `attempts/${attempt.id}`)} className="link">
              {attempt.name}
            </Link>
            <p className="text-muted">{attempt.email ?? attempt.userId.slice(0, 8)}</p>
          </td>
          <td>
            <Scores {...attempt} />
          </td>
          <td>{attempt.steps.length}</td>
          <td className="min-w-40">
            {attempt.finishedAt ? t("ended.reason", { reason: mainStopReason(attempt.stopped) }) : "Under way"}
          </td>
          <td className="text-muted">
            <LocalTime at={attempt.startedAt} withTime />
          </td>
        </tr>
      ))}
    </Table>
  );
}
