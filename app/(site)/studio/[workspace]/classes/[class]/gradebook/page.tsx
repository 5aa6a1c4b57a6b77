import { GradebookTable, type Order } from "@/components/studio/gradebook/gradebook-table";
import { buttonClass } from "@/components/ui/button";
import { ButtonLink, Link } from "@/components/ui/link";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { EmptyState, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterClass } from "@/lib/protocols/web/enter-class";
import { listQuery, queryText, type PageInput } from "@/lib/protocols/web/pages";
import { averageOf } from "@/lib/services/gradebook/grade";
import { readGradebook } from "@/lib/services/gradebook/read-gradebook";
import { sortedRows } from "@/lib/services/gradebook/sort-gradebook";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("gradebook.title");

const ROWS_PER_PAGE = 50;

export default async function GradebookPage({ params, searchParams }: PageInput<"workspace" | "class">) {
  const t = await getTranslations("gradebook");
  const { person, group: address } = await enterClass(params);
  const { page, search } = await listQuery(searchParams);
  const kept = {
    sort: (await queryText(searchParams, "sort")) || "name",
    down: await queryText(searchParams, "down"),
    leavers: await queryText(searchParams, "leavers"),
  };
  const gradebook = await readGradebook(person, address, { withLeavers: true });
  const { group, assignments } = gradebook;
  if (assignments.length === 0) {
    const setWork = <ButtonLink href={paths.newAssignment(group.workspaceId, group)}>{t("setWork")}</ButtonLink>;
    return (
      <EmptyState title={t("none")} action={!group.isArchived && setWork}>
        {t("noneAdvice")}
      </EmptyState>
    );
  }

  const linkWith = (change: Partial<typeof kept>) =>
    `?${new URLSearchParams({ ...kept, search, ...change }).toString()}`;
  const order: Order = {
    column: kept.sort,
    isDescending: kept.down !== "",
    linkTo: (sort, isDescending) => linkWith({ sort, down: isDescending ? "1" : "" }),
  };
  const present = gradebook.rows.filter(({ hasLeft }) => !hasLeft);
  const leavers = gradebook.rows.length - present.length;
  const wanted = search.trim().toLowerCase();
  const rows = sortedRows(gradebook, order.column, order.isDescending).filter(
    ({ name, hasLeft }) => (kept.leavers || !hasLeft) && name.toLowerCase().includes(wanted),
  );
  const download = (format: "csv" | "xlsx") => (
    <a
      href={`/api${paths.gradebook(group)}?format=${format}${kept.leavers && "&leavers"}`}
      download
      className={buttonClass({ variant: "secondary" })}
    >
      {t(format)}
    </a>
  );
  return (
    <Section
      title={t("title")}
      note={t("note")}
      actions={
        <div className="flex max-w-full flex-wrap gap-2">
          <SearchForm label={t("search")} search={search} />
          {download("xlsx")}
          {download("csv")}
        </div>
      }
    >
      <GradebookTable
        gradebook={gradebook}
        rows={rows.slice((page - 1) * ROWS_PER_PAGE, page * ROWS_PER_PAGE)}
        averages={assignments.map((_, place) => averageOf(present.map(({ grades }) => grades[place])))}
        order={order}
      />
      {rows.length === 0 && <p className="text-muted">{t("nobody")}</p>}
      <Pager page={page} search={search} total={rows.length} perPage={ROWS_PER_PAGE} keep={kept} />
      {leavers > 0 && (
        <Link href={linkWith({ leavers: kept.leavers ? "" : "1" })} className="link inline-block min-h-6 text-sm">
          {kept.leavers ? t("hideLeavers") : t("showLeavers", { count: leavers })}
        </Link>
      )}
    </Section>
  );
}
