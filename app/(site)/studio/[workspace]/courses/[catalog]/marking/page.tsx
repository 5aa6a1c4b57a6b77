import { markAnswerAction } from "@/app/actions/marking";
import { MarkingList } from "@/components/studio/marking/marking-list";
import { ButtonLink } from "@/components/ui/link";
import { Pager } from "@/components/ui/list-controls";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { listQuery, orNotFound, queryText, type PageInput } from "@/lib/protocols/web/pages";
import { ANSWERS_PER_PAGE, listAnswersToMark } from "@/lib/services/marking/list-answers";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.marking.title");

export default async function MarkingPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("studio.marking");
  const { person, address } = await enterCourse(params);
  const query = await listQuery(searchParams);
  const isMarked = (await queryText(searchParams, "marked")) !== "";
  const { answers, waiting, marked } = await orNotFound(listAnswersToMark(person, address, { ...query, isMarked }));
  const other = (
    <ButtonLink variant="secondary" href={paths.studioCourse(address, "marking") + (isMarked ? "" : "?marked=1")}>
      {isMarked ? t("toMark", { count: waiting }) : t("marked", { count: marked })}
    </ButtonLink>
  );
  return (
    <>
      <PageHeader title={t(isMarked ? "markedTitle" : "title")} actions={other}>
        <p role="status">{isMarked ? t("markedLead", { count: marked }) : t("lead", { count: waiting })}</p>
      </PageHeader>
      <MarkingList course={address} answers={answers} save={markAnswerAction} />
      {(isMarked ? marked : waiting) === 0 && (
        <EmptyState title={t(isMarked ? "noneMarked" : "none")}>{t("noneLead")}</EmptyState>
      )}
      <Pager
        {...query}
        keep={isMarked ? { marked: "1" } : {}}
        total={isMarked ? marked : waiting}
        perPage={ANSWERS_PER_PAGE}
      />
    </>
  );
}
