import { cache } from "react";
import { setExamDateAction } from "@/app/actions/learner-model";
import { resetPreviewAction, startSessionAction } from "@/app/actions/learning";
import { ProgressRing } from "@/components/charts/progress-ring";
import { CourseActions } from "@/components/learn/course-actions";
import { CourseMastery } from "@/components/learn/course-mastery";
import { GuestNotice } from "@/components/learn/guest-notice";
import { PreviewNotice } from "@/components/learn/preview-notice";
import { ReviewForecast } from "@/components/learn/review-forecast";
import { WrittenNotice } from "@/components/learn/written-notice";
import { TestList } from "@/components/testing/test-list";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { queryText, type PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor, orSignIn } from "@/lib/protocols/web/visitor";
import { readCourseOverview } from "@/lib/services/courses/course-overview";
import { listOwnAnswers } from "@/lib/services/marking/list-answers";
import { getTranslations } from "@/lib/translations";

type Input = PageInput<"workspace" | "catalog">;

const readOnce = cache(async (workspaceId: string, catalogId: string, isPreview: boolean) => {
  const address = { workspaceId, catalogId, isPreview };
  return orSignIn(readCourseOverview(await currentVisitor(), address, { isPreview }), paths.course(address));
});

async function read({ params, searchParams }: Input) {
  const { workspace, catalog } = await params;
  return readOnce(workspace, catalog, (await queryText(searchParams, "preview")) !== "");
}

export const generateMetadata = async (input: Input) => ({ title: (await read(input)).name });

export default async function CoursePage(input: Input) {
  const t = await getTranslations("learn.course");
  const course = await read(input);
  const visitor = await currentVisitor();
  const hasLessons = course.standing.topics.length > 0;
  const back = course.isPreview
    ? { href: paths.studioCourse(course), label: t("backToStudio") }
    : { href: "/learn", label: t("allCourses") };
  return (
    <>
      {course.isPreview && <PreviewNotice course={course} reset={resetPreviewAction} />}
      <PageHeader
        title={course.name}
        back={back}
        figure={
          course.isStarted && hasLessons && <ProgressRing value={course.standing.progress} label={t("progress")} />
        }
      >
        {course.description}
      </PageHeader>
      {visitor.kind === "person" && visitor.isGuest && <GuestNotice returnTo={paths.course(course)} />}
      {visitor.kind === "person" && !course.isPreview && (
        <WrittenNotice course={course} answers={await listOwnAnswers(visitor, course)} />
      )}
      {hasLessons && <CourseActions course={course} start={startSessionAction} />}
      {course.tests.length > 0 && <TestList title={t("tests")} tests={course.tests} />}
      {hasLessons && <CourseMastery course={course} start={startSessionAction} />}
      {course.hasQuestions && course.isStarted && <ReviewForecast course={course} setExamDate={setExamDateAction} />}
      {!hasLessons && course.tests.length === 0 && <EmptyState title={t("empty")}>{t("emptyAdvice")}</EmptyState>}
    </>
  );
}
