import { createKeyAction, revokeKeyAction } from "@/app/actions/studio";
import { KeyList } from "@/components/studio/key-list";
import { Choice } from "@/components/ui/choice";
import { Field, Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { listApiKeys } from "@/lib/services/accounts/api-keys";
import { scopes } from "@/lib/services/accounts/principal";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("workspace.keys.title");

export default async function KeysPage({ params }: PageInput<"workspace">) {
  const t = await getTranslations("workspace.keys");
  const { person, workspaceId } = await enterStudio(params, "manage");
  return (
    <>
      <PageHeader title={t("title")}>
        {t.rich("lead", {
          link: (text) => (
            <Link href={paths.studio(workspaceId, "integrations")} className="underline">
              {text}
            </Link>
          ),
        })}
      </PageHeader>
      <Section title={t("new")}>
        <Form
          action={createKeyAction}
          values={{ workspaceId }}
          fields={["name"]}
          secretLabel={t("newKey")}
          className="card space-y-4 p-4 sm:p-5"
        >
          <div className="max-w-sm">
            <Field label={t("name")} name="name" hint={t("nameHint")} autoComplete="off" />
          </div>
          <fieldset>
            <legend className="mb-1 text-sm font-medium">{t("may")}</legend>
            {scopes.map((scope) => (
              <Choice key={scope} name="scopes" value={scope} defaultChecked>
                {t(`scopes.${scope}`)} <code className="text-muted">{scope}</code>
              </Choice>
            ))}
          </fieldset>
          <Submit>{t("create")}</Submit>
        </Form>
      </Section>
      <Section title={t("list")}>
        <KeyList workspaceId={workspaceId} keys={await listApiKeys(person, workspaceId)} revoke={revokeKeyAction} />
      </Section>
    </>
  );
}
