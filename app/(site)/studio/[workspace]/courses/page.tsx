import { CourseList, NewCourseLinks } from "@/components/studio/course-list";
import { PageHeader } from "@/components/ui/page";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { listUnpublishedCourses } from "@/lib/services/drafts/course-headings";
import { listCourseReports } from "@/lib/services/reports/course-report";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.courses.title");

export default async function CoursesPage({ params }: PageInput<"workspace">) {
  const t = await getTranslations("studio");
  const { person, workspaceId } = await enterStudio(params);
  return (
    <>
      <PageHeader title={t("courses.title")} actions={<NewCourseLinks workspaceId={workspaceId} />} />
      <CourseList
        courses={await listCourseReports(person, workspaceId)}
        drafts={await listUnpublishedCourses(person, workspaceId)}
      />
    </>
  );
}
