import { ImportQuestions } from "@/components/studio/import/import-questions";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { Templates } from "@/components/studio/import/templates";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.upload.title");

export default async function ImportPage({ params }: PageInput<"workspace">) {
  const t = await getTranslations("studio.upload");
  const { workspaceId } = await enterStudio(params, "catalogs:create");
  return (
    <>
      <PageHeader title={t("title")} back={{ href: paths.studio(workspaceId, "courses"), label: t("back") }}>
        {t("lead")} <Templates />
      </PageHeader>
      <ImportQuestions workspaceId={workspaceId} />
    </>
  );
}
