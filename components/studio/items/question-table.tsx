import { useFormatter, useTranslations } from "#translations";
import { Meter } from "@/components/charts/progress-bar";
import { Link } from "@/components/ui/link";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { EmptyState, Section } from "@/components/ui/page";
import { sortColumns, Table } from "@/components/ui/table";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { ListedQuestion, QuestionSort } from "@/lib/services/reports/list-questions";
import type { Sorting } from "@/lib/table-query";

interface Props {
  course: CatalogAddress;
  questions: readonly ListedQuestion[];
  total: number;
  perPage: number;
  query: { page: number; search: string; sorting?: Sorting<QuestionSort> };
}

/** Every question with its plain figures, which need no calibration. */
export function QuestionTable({ course, questions, total, perPage, query }: Props) {
  const t = useTranslations("quality.table");
  const format = useFormatter();
  const sorts = sortColumns(query);
  const columns = [
    sorts("name", t("question")),
    sorts("topic", t("topic")),
    sorts("answers", t("answers")),
    sorts("success", t("success")),
  ];
  return (
    <Section
      title={t("title")}
      actions={<SearchForm label={t("search")} search={query.search} sorting={query.sorting} />}
    >
      {total === 0 ? (
        <EmptyState title={t("noMatch")}>{t("noMatchLead")}</EmptyState>
      ) : (
        <Table label={t("title")} columns={columns}>
          {questions.map(({ id, name, topic, answers, success }) => (
            <tr key={id}>
              <td className="min-w-48">
                <Link href={paths.studioCourse(course, `items/${id}`)} className="link">
                  {name}
                </Link>
              </td>
              <td className="min-w-32 text-muted">{topic}</td>
              <td className="tabular-nums">{format.number(answers)}</td>
              <td>{success !== undefined && <Meter value={success} label={t("meter", { name })} />}</td>
            </tr>
          ))}
        </Table>
      )}
      <Pager {...query} total={total} perPage={perPage} />
    </Section>
  );
}
