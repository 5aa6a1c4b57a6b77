import { TestEditor } from "@/components/studio/tests/test-editor";
import { SendMessages } from "@/components/translations/send-messages";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { readEditorSource } from "@/lib/services/testing/edit-tests";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("quiz.design.title");

export default async function NewTestPage({ params }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("quiz.design");
  const { person, workspaceId } = await enterStudio(params);
  const course = { workspaceId, catalogId: (await params).catalog };
  const source = await orNotFound(readEditorSource(person, course));
  return (
    <>
      <PageHeader title={t("title")} back={{ href: paths.studioTests(course), label: t("back") }} />
      <SendMessages areas={["quiz"]}>
        <TestEditor course={course} source={source} />
      </SendMessages>
    </>
  );
}
