import { createCourseAction } from "@/app/actions/courses";
import { Field, Form, Submit } from "@/components/ui/form";
import { NarrowPage } from "@/components/ui/page";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.create.title");

export default async function NewCoursePage({ params }: PageInput<"workspace">) {
  const t = await getTranslations("studio.create");
  const { workspaceId } = await enterStudio(params, "catalogs:create");
  return (
    <NarrowPage title={t("title")} lead={t("lead")}>
      <Form
        action={createCourseAction}
        values={{ workspaceId }}
        fields={["name", "description"]}
        className="grid gap-4"
      >
        <Field label={t("name")} name="name" maxLength={100} autoComplete="off" autoFocus />
        <Field
          label={t("description")}
          name="description"
          hint={t("descriptionHint")}
          required={false}
          maxLength={2000}
          autoComplete="off"
        />
        <Submit>{t("create")}</Submit>
      </Form>
    </NarrowPage>
  );
}
