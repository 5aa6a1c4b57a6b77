import { deleteCourseAction, setVisibilityAction } from "@/app/actions/courses";
import { inviteAction } from "@/app/actions/studio";
import { AudienceBadge } from "@/components/studio/audience-badge";
import { ContentNotice } from "@/components/studio/content-notice";
import { CourseSettings } from "@/components/studio/course-settings";
import { ExportMenu } from "@/components/studio/import/export-menu";
import { LearnerTable } from "@/components/studio/learner-table";
import { TestSummaries } from "@/components/studio/tests/test-summaries";
import { TopicTable } from "@/components/studio/topic-table";
import { WaitingWork } from "@/components/studio/waiting-work";
import { describeSize } from "@/components/studio/words";
import { ButtonLink } from "@/components/ui/link";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { listQuery, orNotFound, queryText, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { may } from "@/lib/services/accounts/rights";
import { hasUnpublishedChanges } from "@/lib/services/drafts/has-draft";
import { readLinkSecret } from "@/lib/services/learning/course-link";
import { countAnswersToMark } from "@/lib/services/marking/list-answers";
import { listTestSummaries } from "@/lib/services/reports/attempt-reports";
import { readCourseReport } from "@/lib/services/reports/course-report";
import { LEARNERS_PER_PAGE, listLearnerReports } from "@/lib/services/reports/learner-reports";
import { settings } from "@/lib/settings";

export const metadata = { title: "Course" };

export default async function StudioCoursePage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const { person, workspaceId } = await enterStudio(params);
  const course = await orNotFound(readCourseReport(person, { workspaceId, catalogId: (await params).catalog }));
  const query = await listQuery(searchParams);
  const { learners, total } = await listLearnerReports(person, course, query);
  const link = await readLinkSecret(person, course);
  const actions = (
    <>
      <ButtonLink href={paths.course({ ...course, isPreview: true })}>Preview as a learner</ButtonLink>
      <ButtonLink href={paths.studioCourse(course, "import")} variant="secondary">
        Import questions
      </ButtonLink>
      <ExportMenu workspaceId={workspaceId} catalogId={course.catalogId} />
    </>
  );
  return (
    <>
      {(await queryText(searchParams, "published")) && (
        <Notice tone="good">Version {course.version} is published.</Notice>
      )}
      <PageHeader title={course.name} actions={actions}>
        <p className="text-sm leading-6">
          <AudienceBadge visibility={course.visibility} /> <code>{course.catalogId}</code>
          <br />
          Version {course.version}, published <LocalTime at={course.publishedAt} />
        </p>
      </PageHeader>
      <WaitingWork
        course={course}
        hasDraft={await hasUnpublishedChanges(person, course)}
        toMark={await countAnswersToMark(person, course)}
      />
      <ContentNotice withoutContent={course.withoutContent} />
      <Section
        title="Learners"
        note="Progress is the way to mastery. Proficiency is the chance of a right answer today, in the topics tried."
        actions={course.learners > 0 && <SearchForm label="Name, email or id" search={query.search} />}
      >
        {learners.length > 0 ? (
          <LearnerTable course={course} learners={learners} />
        ) : (
          <EmptyState title={course.learners > 0 ? "Nobody matches" : "No learners yet"}>
            {course.learners > 0
              ? "Try another name, email or id."
              : "Choose who can take the course under Sharing, below, and send them its link."}
          </EmptyState>
        )}
        <Pager {...query} total={total} perPage={LEARNERS_PER_PAGE} />
      </Section>
      <TestSummaries course={course} tests={await listTestSummaries(person, course)} />
      <Section title="Topics" note={describeSize(course)}>
        {course.outline.length > 0 && <TopicTable course={course} />}
      </Section>
      <CourseSettings
        course={course}
        url={settings().publicUrl + (link ? paths.joinCourse(course, link) : paths.course(course))}
        invite={may(person, "manage", { workspaceId }) ? inviteAction : undefined}
        setVisibility={setVisibilityAction}
        remove={deleteCourseAction}
      />
    </>
  );
}
