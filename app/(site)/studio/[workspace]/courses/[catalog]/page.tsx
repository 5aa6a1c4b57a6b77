import { AudienceBadge } from "@/components/studio/audience-badge";
import { ContentNotice } from "@/components/studio/content-notice";
import { CourseSize } from "@/components/studio/course-size";
import { ExportMenu } from "@/components/studio/import/export-menu";
import { TestList } from "@/components/studio/tests/test-list";
import { TopicTable } from "@/components/studio/topic-table";
import { WaitingWork } from "@/components/studio/waiting-work";
import { ButtonLink } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { orNotFound, queryText, type PageInput } from "@/lib/protocols/web/pages";
import { may } from "@/lib/services/accounts/rights";
import { hasUnpublishedChanges } from "@/lib/services/drafts/has-draft";
import { countAnswersToMark } from "@/lib/services/marking/list-answers";

import { readCourseReport } from "@/lib/services/reports/course-report";
import { listTests } from "@/lib/services/reports/list-tests";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.course.title");

export default async function StudioCoursePage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("studio");
  const { person, address } = await enterCourse(params);
  const course = await orNotFound(readCourseReport(person, address));
  const { version, questions } = course;
  const tests = (await listTests(person, course)).filter(({ isRemoved }) => !isRemoved);
  const mayEdit = may(person, "catalogs:write", address);
  return (
    <>
      {(await queryText(searchParams, "published")) && (
        <Notice tone="good">{t("course.published", { version })}</Notice>
      )}
      <div className="space-y-4">
        <PageHeader title={course.name}>
          <p className="text-sm leading-6">
            <AudienceBadge visibility={course.visibility} />{" "}
            {t.rich("course.version", { version, date: () => <LocalTime at={course.publishedAt} /> })}
          </p>
        </PageHeader>
        <div className="flex flex-wrap gap-2 print:hidden">
          {mayEdit && questions > 0 && <ButtonLink href={paths.studioNewQuiz(course)}>{t("newQuiz")}</ButtonLink>}
          {mayEdit && (
            <ButtonLink href={paths.studioCourse(course, "import")} variant="secondary">
              {t("importQuestions")}
            </ButtonLink>
          )}
          <ButtonLink
            href={paths.newAssignment(course.workspaceId, address)}
            variant={mayEdit ? "secondary" : "primary"}
          >
            {t("home.setWork")}
          </ButtonLink>
          <ButtonLink href={paths.course({ ...course, isPreview: true })} variant="secondary">
            {t("course.preview")}
          </ButtonLink>
          <ExportMenu {...address} />
        </div>
      </div>
      <WaitingWork
        course={course}
        hasDraft={mayEdit && (await hasUnpublishedChanges(person, course))}
        toMark={await countAnswersToMark(person, course)}
      />
      <ContentNotice withoutContent={course.withoutContent} />
      {tests.length > 0 && (
        <Section title={t("course.tests")}>
          <TestList course={address} tests={tests} />
        </Section>
      )}
      <Section title={t("course.topics.title")} note={<CourseSize course={course} />}>
        {course.outline.length > 0 && <TopicTable course={course} />}
      </Section>
    </>
  );
}
