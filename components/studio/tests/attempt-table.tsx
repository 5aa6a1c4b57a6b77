import { useTranslations } from "#translations";
import { mainStopReason } from "@/components/testing/main-stop-reason";
import { ResultSummary } from "@/components/testing/result-summary";
import { Link } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { Table } from "@/components/ui/table";
import { paths } from "@/lib/paths";
import type { TestReport } from "@/lib/services/reports/test-report";

export function AttemptTable({ test }: { test: TestReport }) {
  const t = useTranslations("testResults.attempts");
  const testing = useTranslations("testing");
  return (
    <Table label={t("label")} columns={[t("learner"), t("result"), t("answered"), t("started")]}>
      {test.attempts.map(({ id, name, email, background, report, answered, startedAt, finishedAt, stopped }) => (
        <tr key={id}>
          <td className="min-w-36">
            <Link href={paths.studioTest(test, `attempts/${id}`)} className="link">
              {name}
            </Link>
            {email && <p className="text-muted">{email}</p>}
            {background
              .filter(({ answer }) => answer !== "")
              .map((field) => (
                <p key={field.id} className="line-clamp-2 max-w-72 text-muted">
                  {field.label} <span className="font-medium text-ink">{field.answer}</span>
                </p>
              ))}
          </td>
          <td>
            <ResultSummary report={report} isOpen={!finishedAt} />
          </td>
          <td>
            {t("count", { answered })}
            {finishedAt && mainStopReason(stopped) !== "end_of_form" && (
              <p className="min-w-32 text-muted">{testing("ended.reason", { reason: mainStopReason(stopped) })}</p>
            )}
          </td>
          <td className="text-muted">
            <LocalTime at={startedAt} withTime />
          </td>
        </tr>
      ))}
    </Table>
  );
}
