import { ImportQuestions } from "@/components/studio/import/import-questions";
import { Templates } from "@/components/studio/import/templates";
import { PageHeader } from "@/components/ui/page";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { readCourseHeading } from "@/lib/services/drafts/course-headings";

export const metadata = { title: "Import questions" };

export default async function CourseImportPage({ params }: PageInput<"workspace" | "catalog">) {
  const { person, workspaceId } = await enterStudio(params, "catalogs:write");
  const { catalog: catalogId } = await params;
  const { name } = await orNotFound(readCourseHeading(person, { workspaceId, catalogId }));
  return (
    <>
      <PageHeader title="Import questions">
        New questions are added to this course, and those that it has already are updated. You see what would change
        before anything is saved. <Templates />
      </PageHeader>
      <ImportQuestions workspaceId={workspaceId} into={{ course: catalogId, name }} />
    </>
  );
}
