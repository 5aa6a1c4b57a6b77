import { markAnswerAction } from "@/app/actions/marking";
import { MarkingList } from "@/components/studio/marking/marking-list";
import { ButtonLink } from "@/components/ui/link";
import { Pager } from "@/components/ui/list-controls";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { listQuery, orNotFound, queryText, type PageInput } from "@/lib/protocols/web/pages";
import { ANSWERS_PER_PAGE, listAnswersToMark } from "@/lib/services/marking/list-answers";

export const metadata = { title: "Marking" };

export default async function MarkingPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const { person, address } = await enterCourse(params);
  const query = await listQuery(searchParams);
  const isMarked = (await queryText(searchParams, "marked")) !== "";
  const { answers, waiting, marked } = await orNotFound(listAnswersToMark(person, address, { ...query, isMarked }));
  const other = (
    <ButtonLink variant="secondary" href={paths.studioCourse(address, "marking") + (isMarked ? "" : "?marked=1")}>
      {isMarked ? `To mark (${waiting})` : `Marked (${marked})`}
    </ButtonLink>
  );
  return (
    <>
      <PageHeader title={isMarked ? "Marked" : "Marking"} actions={other}>
        <p role="status">
          {isMarked
            ? `${count(marked, "answer")} marked. A mark can be changed.`
            : `${count(waiting, "answer")} to mark.`}
        </p>
      </PageHeader>
      <MarkingList course={address} answers={answers} save={markAnswerAction} />
      {(isMarked ? marked : waiting) === 0 && (
        <EmptyState title={isMarked ? "Nothing is marked yet" : "Nothing to mark"}>
          Answers to open text questions arrive here, from lessons and from finished tests. Each counts towards its
          learner&apos;s progress or result once you have marked it.
        </EmptyState>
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
