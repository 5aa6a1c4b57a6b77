import { useFormatter, useTranslations } from "#translations";
import { Meter } from "@/components/charts/progress-bar";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { Table } from "@/components/ui/table";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { Insights } from "@/lib/services/reports/course-insights";

export function TestOutcomes({ course, tests }: { course: CatalogAddress } & Pick<Insights, "tests">) {
  const t = useTranslations("results.tests");
  const format = useFormatter();
  return (
    <Section title={t("title")} note={t("note")}>
      <Table label={t("title")} columns={[t("test"), t("average"), t("finished")]}>
        {tests.map(({ testId, name, learners, percent }) => (
          <tr key={testId}>
            <td className="min-w-36">
              <Link href={paths.studioTest({ ...course, testId })} className="link">
                {name}
              </Link>
            </td>
            <td className="text-muted">
              {percent === undefined ? t("noMarks") : <Meter value={percent / 100} label={t("meter", { name })} />}
            </td>
            <td>{format.number(learners)}</td>
          </tr>
        ))}
      </Table>
    </Section>
  );
}

export function HardestTopics({ hardest }: Pick<Insights, "hardest">) {
  const t = useTranslations("results.hardest");
  const format = useFormatter();
  return (
    <Section title={t("title")} note={t("note")}>
      <Table label={t("title")} columns={[t("topic"), t("right"), t("answers"), t("stuck")]}>
        {hardest.map(({ id, name, success, answers, stuck }) => (
          <tr key={id}>
            <td className="min-w-36 font-medium">{name}</td>
            <td>
              <Meter value={success} label={t("meter", { name })} />
            </td>
            <td>{format.number(answers)}</td>
            <td>{format.number(stuck)}</td>
          </tr>
        ))}
      </Table>
    </Section>
  );
}
