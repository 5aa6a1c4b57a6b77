import { useTranslations } from "#translations";
import { useMarksText } from "@/components/testing/use-marks-text";
import { Link } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { Section } from "@/components/ui/page";
import { Table } from "@/components/ui/table";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { LearnerAttempt } from "@/lib/services/reports/learner-reports";

export function LearnerAttempts({ course, attempts }: { course: CatalogAddress; attempts: readonly LearnerAttempt[] }) {
  const t = useTranslations("studio.learner.attempts");
  const marksText = useMarksText();
  return (
    <Section title={t("title")}>
      <Table label={t("title")} columns={[t("test"), t("result"), t("started")]}>
        {attempts.map(({ id, testId, testName, marks, startedAt, finishedAt }) => (
          <tr key={id}>
            <td className="min-w-36">
              <Link href={paths.studioTest({ ...course, testId }, `attempts/${id}`)} className="link">
                {testName}
              </Link>
            </td>
            <td className="whitespace-nowrap">
              {!finishedAt ? t("underWay") : marks ? marksText(marks) : t("finished")}
            </td>
            <td className="text-muted">
              <LocalTime at={startedAt} withTime />
            </td>
          </tr>
        ))}
      </Table>
    </Section>
  );
}
