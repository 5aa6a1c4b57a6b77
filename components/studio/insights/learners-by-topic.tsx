import { useTranslations } from "#translations";
import { ButtonLink } from "@/components/ui/link";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { EmptyState, Section } from "@/components/ui/page";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { LearnerReport } from "@/lib/services/reports/learner-reports";
import { HeatMap } from "./heat-map";

interface Props {
  course: CatalogAddress;
  learners: readonly LearnerReport[];
  total: number;
  perPage: number;
  query: { page: number; search: string };
  /** Counted from 0, as the address asks for it. */
  firstTopic: number;
}

const TOPICS_AT_ONCE = 60;

export function LearnersByTopic({ course, learners, total, perPage, query, firstTopic }: Props) {
  const t = useTranslations("results.byTopic");
  const topics = learners[0]?.standing.topics.length ?? 0;
  // A course whose questions are all kept for quizzes has no topic to practise.
  if (learners.length > 0 && topics === 0) return null;
  const from = firstTopic > 0 && firstTopic < topics ? firstTopic : 0;
  const to = Math.min(topics, from + TOPICS_AT_ONCE);
  const further = new URLSearchParams({ search: query.search, page: String(query.page), topics: String(to) });
  return (
    <Section title={t("title")} note={t("note")} actions={<SearchForm label={t("search")} search={query.search} />}>
      {learners.length > 0 ? (
        <HeatMap course={course} learners={learners} columns={{ from, to }} />
      ) : (
        <EmptyState title={t("noMatch")}>{t("noMatchLead")}</EmptyState>
      )}
      {topics > TOPICS_AT_ONCE && (
        <p className="flex items-center justify-end gap-3 text-sm text-muted">
          {t("shown", { from: from + 1, to, topics })}
          <ButtonLink href={`?${further.toString()}`} variant="secondary" size="small">
            {t(to < topics ? "later" : "first")}
          </ButtonLink>
        </p>
      )}
      <Pager {...query} total={total} perPage={perPage} />
    </Section>
  );
}
