import { deleteCourseAction, setVisibilityAction } from "@/app/actions/courses";
import { setEditorAction } from "@/app/actions/editors";
import { inviteAction } from "@/app/actions/studio";
import { CourseEditors } from "@/components/studio/classes/course-editors";
import { CourseSharing, DeleteCourse } from "@/components/studio/course-settings";
import { PageHeader } from "@/components/ui/page";
import { code } from "@/components/ui/text-tags";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { may } from "@/lib/services/accounts/rights";
import { listEditors } from "@/lib/services/catalogs/editors";
import { readLinkSecret } from "@/lib/services/learning/course-link";
import { readCourseReport } from "@/lib/services/reports/course-report";
import { settings } from "@/lib/settings";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.sharing.title");

export default async function CourseSettingsPage({ params }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("studio.sharing");
  const { person, address } = await enterCourse(params, "catalogs:write");
  const course = await orNotFound(readCourseReport(person, address));
  const link = await readLinkSecret(person, address);
  return (
    <>
      <PageHeader title={t("title")}>{t.rich("id", { id: course.catalogId, code })}</PageHeader>
      <CourseSharing
        course={course}
        url={settings().publicUrl + (link ? paths.joinCourse(course, link) : paths.course(course))}
        invite={may(person, "manage", address) ? inviteAction : undefined}
        setVisibility={setVisibilityAction}
      />
      <CourseEditors course={address} {...await listEditors(person, address)} change={setEditorAction} />
      <DeleteCourse course={course} remove={deleteCourseAction} />
    </>
  );
}
