import { useFormatter, useTranslations } from "#translations";
import { Meter } from "@/components/charts/progress-bar";
import { Link } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { sortColumns, Table } from "@/components/ui/table";
import { usePercent } from "@/components/ui/use-percent";
import { mean } from "@/lib/engine/math";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { LearnerReport, LearnerSort } from "@/lib/services/reports/learner-reports";
import type { TableQuery } from "@/lib/table-query";

/** Over the topics that the learner has tried: the rest is only predicted. */
function Proficiency({ topics }: Pick<LearnerReport["standing"], "topics">) {
  const t = useTranslations("studio.learners");
  const percent = usePercent();
  const tried = topics.filter(({ attempts }) => attempts > 0).map(({ proficiency }) => proficiency);
  if (tried.length === 0) return <span className="text-muted">{t("noLessons")}</span>;
  const chance = mean(tried);
  return (
    <>
      {t(chance >= 0.75 ? "strong" : chance >= 0.5 ? "fair" : "weak")}{" "}
      <span className="text-muted">{percent(chance)}</span>
    </>
  );
}

interface Props {
  course: CatalogAddress;
  learners: readonly LearnerReport[];
  query: TableQuery<LearnerSort>;
}

export function LearnerTable({ course, learners, query }: Props) {
  const t = useTranslations("studio.learners");
  const format = useFormatter();
  const sorts = sortColumns(query);
  const columns = [
    sorts("name", t("learner")),
    t("progress"),
    t("proficiency"),
    sorts("mastered", t("mastered")),
    sorts("tests", t("tests")),
    sorts("active", t("lastActive")),
  ];
  return (
    <Table label={t("title")} columns={columns}>
      {learners.map(({ userId, name, email, standing, tests, lastActiveAt }) => (
        <tr key={userId}>
          <td className="min-w-36">
            <Link href={paths.studioLearner(course, userId)} className="link">
              {name}
            </Link>
            {name !== userId && <p className="text-muted">{email ?? userId.slice(0, 8)}</p>}
          </td>
          <td>
            <Meter value={standing.progress} label={t("progressOf", { name })} />
          </td>
          <td className="whitespace-nowrap">
            <Proficiency topics={standing.topics} />
          </td>
          <td>{t("share", { part: standing.mastered, whole: standing.topics.length })}</td>
          <td>{format.number(tests)}</td>
          <td className="text-muted">{lastActiveAt ? <LocalTime at={lastActiveAt} /> : t("notYet")}</td>
        </tr>
      ))}
    </Table>
  );
}
