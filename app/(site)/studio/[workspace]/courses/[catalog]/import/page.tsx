import { ImportQuestions } from "@/components/studio/import/import-questions";
import { Templates } from "@/components/studio/import/templates";
import { PageHeader } from "@/components/ui/page";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { readCourseHeading } from "@/lib/services/drafts/course-headings";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.upload.title");

export default async function CourseImportPage({ params }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("studio.upload");
  const { person, workspaceId } = await enterStudio(params, "catalogs:write");
  const { catalog: catalogId } = await params;
  const { name } = await orNotFound(readCourseHeading(person, { workspaceId, catalogId }));
  return (
    <>
      <PageHeader title={t("title")}>
        {t("intoLead")} <Templates />
      </PageHeader>
      <ImportQuestions workspaceId={workspaceId} into={{ course: catalogId, name }} />
    </>
  );
}
