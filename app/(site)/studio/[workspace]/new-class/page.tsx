import { createClassesAction } from "@/app/actions/classes";
import { NewClassForm } from "@/components/studio/classes/new-class-form";
import { SendMessages } from "@/components/translations/send-messages";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("classes.new.title");

export default async function NewClassPage({ params }: PageInput<"workspace">) {
  const t = await getTranslations("classes");
  const { workspaceId } = await enterStudio(params, "classes:create");
  return (
    <>
      <PageHeader title={t("new.title")} back={{ href: paths.studioClasses(workspaceId), label: t("list.title") }}>
        {t("new.lead")}
      </PageHeader>
      <SendMessages areas={["classes"]}>
        <NewClassForm workspaceId={workspaceId} create={createClassesAction} />
      </SendMessages>
    </>
  );
}
