import { forgetGuestAction } from "@/app/actions/accounts";
import { startSessionAction } from "@/app/actions/learning";
import { CourseCards } from "@/components/learn/course-card";
import { DueList } from "@/components/learn/due-list";
import { GuestNotice } from "@/components/learn/guest-notice";
import { OwnAssignments } from "@/components/learn/own-assignments";
import { StartAfresh } from "@/components/learn/start-afresh";
import { TestList } from "@/components/testing/test-list";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { listCourseOverviews } from "@/lib/services/courses/course-overview";
import { listOwnAssignments } from "@/lib/services/gradebook/own-assignments";
import type { TestAddress } from "@/lib/services/testing/find-test";
import { listOwnTests } from "@/lib/services/testing/test-overview";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("learn.home.title");

export default async function LearnerHome() {
  const t = await getTranslations("learn.home");
  const visitor = await currentVisitor();
  const courses = await listCourseOverviews(visitor);
  const { toDo, past } = await listOwnAssignments(visitor);
  const assigned = [...toDo, ...past];
  const isAssigned = (test: TestAddress) =>
    assigned.some(
      (own) => own.workspaceId === test.workspaceId && own.catalogId === test.catalogId && own.testId === test.testId,
    );
  const tests = (await listOwnTests(visitor)).filter((test) => test.isDeliverable && !isAssigned(test));
  const started = courses.filter(({ isStarted }) => isStarted);
  const others = courses.filter(({ isStarted }) => !isStarted);
  return (
    <>
      <PageHeader
        title={visitor.kind === "person" && !visitor.isGuest ? t("hello", { name: visitor.name }) : t("title")}
      />
      {visitor.kind === "person" && visitor.isGuest && <GuestNotice returnTo="/learn" />}
      {assigned.length > 0 && <OwnAssignments toDo={toDo} past={past} start={startSessionAction} />}
      {tests.length > 0 && <TestList title={t("yourTests")} tests={tests} withCourse />}
      {started.length > 0 && (
        <>
          <DueList courses={started} start={startSessionAction} />
          <Section title={t("yourCourses")}>
            <CourseCards courses={started} start={startSessionAction} />
          </Section>
        </>
      )}
      {others.length > 0 && (
        <Section title={started.length > 0 ? t("moreCourses") : t("chooseCourse")}>
          <CourseCards courses={others} start={startSessionAction} />
        </Section>
      )}
      {courses.length + tests.length + assigned.length === 0 && (
        <EmptyState title={t("none")}>{t("noneAdvice")}</EmptyState>
      )}
      {visitor.kind === "person" && visitor.isGuest && <StartAfresh action={forgetGuestAction} returnTo="/learn" />}
    </>
  );
}
