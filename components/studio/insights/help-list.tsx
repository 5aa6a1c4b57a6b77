import { useFormatter, useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { LocalTime } from "@/components/ui/local-time";
import { EmptyState } from "@/components/ui/page";
import { sortColumns, Table } from "@/components/ui/table";
import type { HelpPage, HelpQuery, HelpReason } from "@/lib/services/reports/who-needs-help";

const NAMES_SHOWN = 3;

function useReasonWords(): (reason: HelpReason) => string {
  const t = useTranslations("results.help");
  const format = useFormatter();
  const some = (names: string[]) => {
    const more = names.length - NAMES_SHOWN;
    return format.list(more > 0 ? [...names.slice(0, NAMES_SHOWN), t("more", { count: more })] : names);
  };
  return (reason) => {
    switch (reason.type) {
      case "recent_errors":
        return t("recentErrors", { wrong: reason.wrong, answers: reason.answers });
      case "low_mark":
        return t("lowMark", { earned: reason.earned, possible: reason.possible });
      case "stuck":
        return t("stuck", { topics: some(reason.topics) });
      case "missing_work":
        return t("missingWork", { assignments: some(reason.assignments) });
      case "not_begun":
        return t(`notBegun.${reason.expected}`);
    }
  };
}

interface Props {
  help: HelpPage;
  /** A learner's own page. Someone who has only accepted an invitation has none. */
  addressOf: (userId: string) => string;
  /** For a list that is about several courses. */
  namesCourses?: boolean;
}

/** Without a `query` it is the top of the list, and cannot be sorted. */
export function HelpTable({ help, addressOf, namesCourses = false, query }: Props & { query?: HelpQuery }) {
  const t = useTranslations("results.help");
  const wordsFor = useReasonWords();
  if (help.total === 0) return <p className="card p-4 text-sm text-muted">{t("nobody")}</p>;
  const learner = query ? sortColumns(query, { need: query.need ?? "" })("name", t("learner")) : t("learner");
  return (
    <Table label={t("title")} columns={[learner, t("why"), t("lastActive")]}>
      {help.learners.map(({ userId, name, reasons, lastActiveAt }) => (
        <tr key={userId} className="align-top">
          <td className="font-medium sm:w-56">
            {reasons.some((reason) => reason.type === "not_begun" && reason.expected === "invited") ? (
              name
            ) : (
              <Link href={addressOf(userId)} className="link">
                {name}
              </Link>
            )}
          </td>
          <td className="min-w-44 space-y-1">
            {reasons.map((reason, place) => (
              <p key={place}>
                {wordsFor(reason)}
                {namesCourses && "courseName" in reason && <span className="text-muted"> · {reason.courseName}</span>}
              </p>
            ))}
          </td>
          <td className="text-muted">{lastActiveAt ? <LocalTime at={lastActiveAt} /> : t("never")}</td>
        </tr>
      ))}
    </Table>
  );
}

/** The whole list, with its filters and pages. */
export function HelpList({ query, ...table }: Props & { query: HelpQuery & { page: number; search: string } }) {
  const t = useTranslations("results.help");
  const { counts, total, perPage } = table.help;
  const keep = { need: query.need ?? "" };
  const offered = counts.filter(({ need, count }) => count > 0 || need === query.need);
  if (counts.every(({ count }) => count === 0)) return <HelpTable {...table} />;
  return (
    <div className="space-y-3">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <nav aria-label={t("filter")} className="flex flex-wrap gap-1 print:hidden">
          {offered.map(({ need, count }) => (
            <Link
              key={need ?? ""}
              href={`?${new URLSearchParams({ need: need ?? "" }).toString()}`}
              aria-current={need === query.need ? "true" : undefined}
              className="inline-flex min-h-9 items-center rounded-lg px-3 text-sm font-medium text-muted hover:text-ink aria-[current]:bg-sunken aria-[current]:text-ink"
            >
              {t(`needs.${need ?? "all"}`, { count })}
            </Link>
          ))}
        </nav>
        <SearchForm label={t("search")} search={query.search} sorting={query.sorting} keep={keep} />
      </div>
      {total > 0 ? (
        <HelpTable {...table} query={query} />
      ) : (
        <EmptyState title={t("noMatch")}>{t("noMatchLead")}</EmptyState>
      )}
      <Pager {...query} keep={keep} total={total} perPage={perPage} />
    </div>
  );
}
