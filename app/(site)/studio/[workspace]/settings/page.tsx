import { createWorkspaceAction, renameWorkspaceAction } from "@/app/actions/studio";
import { Field, Form, Submit } from "@/components/ui/form";
import { PageHeader, Section } from "@/components/ui/page";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { listStudioWorkspaces, mayCreateWorkspace } from "@/lib/services/accounts/workspaces";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("workspace.settings.title");

const formLook = "card max-w-lg space-y-4 p-4 sm:p-5";

export default async function SettingsPage({ params }: PageInput<"workspace">) {
  const t = await getTranslations("workspace.settings");
  const { person, workspaceId } = await enterStudio(params, "manage");
  const workspace = (await listStudioWorkspaces(person)).find(({ id }) => id === workspaceId);
  return (
    <>
      <PageHeader title={t("title")} />
      <Section title={t("this")}>
        <Form
          action={renameWorkspaceAction}
          values={{ workspaceId }}
          fields={["name"]}
          success={t("saved")}
          className={formLook}
        >
          <Field label={t("name")} name="name" defaultValue={workspace?.name} hint={t("nameHint")} />
          <Submit variant="secondary">{t("save")}</Submit>
        </Form>
      </Section>
      {mayCreateWorkspace(person) && (
        <Section title={t("another")} note={t("anotherNote")}>
          <Form action={createWorkspaceAction} fields={["name"]} className={formLook}>
            <Field label={t("newName")} name="name" autoComplete="off" />
            <Submit variant="secondary">{t("create")}</Submit>
          </Form>
        </Section>
      )}
    </>
  );
}
