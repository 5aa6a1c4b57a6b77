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
import { listCourseOverviews } from "@/lib/services/learning/course-overview";

export default async function FrontPage() {
  const visitor = await currentVisitor();
  const courses = await listCourseOverviews(visitor);
  const first = courses.find(({ standing }) => standing.topics.length > 0);
  return (
    <>
      {!(await isSetUp()) && (
        <Notice>
          This Ogive has no owner yet. To publish your own courses, open the one-time link that was printed when it
          started.
        </Notice>
      )}
      <Hero>
        {visitor.kind === "person" && (
          <ButtonLink href="/learn" size="large">
            Go to your courses
          </ButtonLink>
        )}
        {visitor.kind === "stranger" && first && (
          <StartButton start={startSessionAction} course={first} mode="learn" size="large">
            Try it as a guest
          </StartButton>
        )}
        {visitor.kind === "stranger" && (
          <ButtonLink href={paths.signIn()} size="large" variant={first ? "secondary" : "primary"}>
            I have an account
          </ButtonLink>
        )}
      </Hero>
      <HowItWorks />
      {courses.length > 0 && (
        <Section title="Courses">
          <CourseCards courses={courses} start={startSessionAction} />
        </Section>
      )}
    </>
  );
}
