import { ImportQuestions } from "@/components/studio/import/import-questions";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { Templates } from "@/components/studio/import/templates";

export const metadata = { title: "Import questions" };

export default async function ImportPage({ params }: PageInput<"workspace">) {
  const { workspaceId } = await enterStudio(params, "catalogs:create");
  return (
    <>
      <PageHeader title="Import questions" back={{ href: paths.studio(workspaceId), label: "Courses" }}>
        Make a course from the questions that you already have. You see each one before anything is saved. <Templates />
      </PageHeader>
      <ImportQuestions workspaceId={workspaceId} />
    </>
  );
}
