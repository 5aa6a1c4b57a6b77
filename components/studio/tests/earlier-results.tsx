import { useTranslations } from "#translations";
import { ResultSummary } from "@/components/testing/result-summary";
import { LocalTime } from "@/components/ui/local-time";
import { Section } from "@/components/ui/page";
import { Table } from "@/components/ui/table";
import { usePercent } from "@/components/ui/use-percent";
import type { AttemptReport } from "@/lib/services/reports/attempt-reports";

export function EarlierResults({ attempt: { regrades, steps } }: { attempt: AttemptReport }) {
  const t = useTranslations("testResults.earlier");
  const percent = usePercent();
  if (regrades.length === 0) return null;
  const hasLevel = steps.every(({ points }) => points === undefined);
  return (
    <Section title={t("title")} note={t("note")}>
      <Table label={t("title")} columns={[t("until"), t("question"), t("mark"), ...(hasLevel ? [t("result")] : [])]}>
        {regrades.map(({ at, until, score, report }, row) => (
          <tr key={row}>
            <td>
              <LocalTime at={until} withTime />
            </td>
            <td>{t("named", { number: at + 1, name: steps[at]?.name ?? "" })}</td>
            <td>{percent(score)}</td>
            {hasLevel && (
              <td>
                <ResultSummary report={report} isOpen={!report} />
              </td>
            )}
          </tr>
        ))}
      </Table>
    </Section>
  );
}
