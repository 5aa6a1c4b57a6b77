import { useFormatter, useTranslations } from "#translations";
import { Meter } from "@/components/charts/progress-bar";
import { Badge } from "@/components/ui/badge";
import { ButtonLink, Link } from "@/components/ui/link";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { EmptyState, Section } from "@/components/ui/page";
import { sortColumns, Table } from "@/components/ui/table";
import type { OrderedParameters } from "@/lib/engine/irt/parameters";
import { mean } from "@/lib/engine/math";
import { paths } from "@/lib/paths";
import type { ItemRow, ItemSort } from "@/lib/services/calibration/read-items";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { Sorting } from "@/lib/table-query";
import { FlagList } from "./flag-list";
import { useFigure } from "./use-figure";

function Change({ row: { before, after }, of }: { row: ItemRow; of: (parameters: OrderedParameters) => number }) {
  const t = useTranslations("quality.table");
  const figure = useFigure();
  return (
    <td className="whitespace-nowrap tabular-nums">
      <span className={after && "text-muted"}>{figure(before && of(before))}</span>
      {after && (
        <>
          <span aria-hidden> → </span>
          <span className="sr-only"> {t("becomes")} </span>
          <span className="font-medium">{figure(of(after))}</span>
        </>
      )}
    </td>
  );
}

function Row({ course, row, hasStatistics }: { course: CatalogAddress; row: ItemRow; hasStatistics: boolean }) {
  const t = useTranslations("quality.table");
  const format = useFormatter();
  return (
    <tr>
      <td className="min-w-56 space-y-1">
        <p>
          <Link href={paths.studioCourse(course, `items/${row.id}`)} className="link">
            {row.name}
          </Link>{" "}
          {row.isSeed && <Badge tone={row.after ? "good" : "neutral"}>{t(row.after ? "ready" : "onTrial")}</Badge>}
        </p>
        <FlagList row={row} flags={row.needsAttention ? row.flags.slice(0, 2) : []} />
      </td>
      <td className="tabular-nums">{format.number(row.answers)}</td>
      <td>
        <Meter value={row.figures.p ?? 0} label={t("meter", { name: row.name })} />
      </td>
      {hasStatistics && <Change row={row} of={({ b }) => mean([b].flat())} />}
      {hasStatistics && <Change row={row} of={({ a }) => a} />}
    </tr>
  );
}

interface Props {
  course: CatalogAddress;
  rows: readonly ItemRow[];
  total: number;
  perPage: number;
  query: { page: number; search: string; sorting?: Sorting<ItemSort> };
  hasStatistics: boolean;
}

/** The questions as the last calibration found them. */
export function ItemTable({ course, rows, total, perPage, query, hasStatistics }: Props) {
  const t = useTranslations("quality.table");
  const keep = { statistics: hasStatistics ? "1" : "" };
  const sorts = sortColumns(query, keep);
  const plain = [sorts("name", t("question")), sorts("answers", t("answers")), sorts("success", t("success"))];
  const other = new URLSearchParams({ search: query.search, statistics: hasStatistics ? "" : "1" });
  const controls = (
    <div className="flex min-w-0 flex-wrap gap-2">
      <ButtonLink href={`?${other.toString()}`} scroll={false} variant="quiet">
        {t(hasStatistics ? "hideStatistics" : "showStatistics")}
      </ButtonLink>
      <SearchForm label={t("search")} search={query.search} sorting={query.sorting} keep={keep} />
    </div>
  );
  return (
    <Section title={t("title")} actions={controls}>
      {total === 0 ? (
        <EmptyState title={t("noMatch")}>{t("noMatchLead")}</EmptyState>
      ) : (
        <Table label={t("title")} columns={hasStatistics ? [...plain, t("difficulty"), t("slope")] : plain}>
          {rows.map((row) => (
            <Row key={row.id} course={course} row={row} hasStatistics={hasStatistics} />
          ))}
        </Table>
      )}
      <Pager {...query} keep={keep} total={total} perPage={perPage} />
    </Section>
  );
}
