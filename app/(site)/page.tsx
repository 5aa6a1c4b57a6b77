import { startSessionAction } from "@/app/actions/learning";
import { CourseCards } from "@/components/learn/course-card";
import { StartButton } from "@/components/learn/start-button";
import { Hero, HowItWorks } from "@/components/site/front-page";
import { ButtonLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { isSetUp } from "@/lib/services/accounts/invitations";
import { listCourseOverviews } from "@/lib/services/courses/course-overview";
import { getTranslations } from "@/lib/translations";

export default async function FrontPage() {
  const t = await getTranslations("site.front");
  const visitor = await currentVisitor();
  const courses = await listCourseOverviews(visitor);
  const first = courses.find(({ standing }) => standing.topics.length > 0);
  return (
    <>
      {!(await isSetUp()) && <Notice>{t("noOwner")}</Notice>}
      <Hero>
        {visitor.kind === "person" && (
          <ButtonLink href="/learn" size="large">
            {t("goToCourses")}
          </ButtonLink>
        )}
        {visitor.kind === "stranger" && first && (
          <StartButton start={startSessionAction} course={first} mode="learn" size="large">
            {t("tryAsGuest")}
          </StartButton>
        )}
        {visitor.kind === "stranger" && (
          <ButtonLink href={paths.signIn()} size="large" variant={first ? "secondary" : "primary"}>
            {t("haveAccount")}
          </ButtonLink>
        )}
      </Hero>
      <HowItWorks />
      {courses.length > 0 && (
        <Section title={t("courses")}>
          <CourseCards courses={courses} start={startSessionAction} />
        </Section>
      )}
    </>
  );
}
