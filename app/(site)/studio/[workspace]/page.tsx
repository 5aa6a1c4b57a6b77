import { CourseList, NewCourseLinks } from "@/components/studio/course-list";
import { ClassLinks } from "@/components/studio/home/class-links";
import { ConcernList } from "@/components/studio/home/concern-list";
import { FirstStepList } from "@/components/studio/home/first-step-list";
import { PageHeader, Section } from "@/components/ui/page";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { listUnpublishedCourses } from "@/lib/services/drafts/course-headings";
import { readStudioHome } from "@/lib/services/reports/studio-home";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.home.title");

export default async function HomePage({ params }: PageInput<"workspace">) {
  const t = await getTranslations("studio");
  const { person, workspaceId } = await enterStudio(params);
  const { concerns, steps, classes, courses } = await readStudioHome(person, workspaceId);
  const isNew = !steps.hasSetWork;
  const stepsOfferImport = isNew && !steps.course;
  return (
    <>
      <PageHeader title={t("home.title")} />
      {(concerns.length > 0 || !isNew) && <ConcernList workspaceId={workspaceId} concerns={concerns} />}
      {isNew && <FirstStepList workspaceId={workspaceId} steps={steps} />}
      {classes.length > 0 && <ClassLinks classes={classes} />}
      <Section title={t("courses.title")} actions={!stepsOfferImport && <NewCourseLinks workspaceId={workspaceId} />}>
        <CourseList courses={courses} drafts={await listUnpublishedCourses(person, workspaceId)} />
      </Section>
    </>
  );
}
