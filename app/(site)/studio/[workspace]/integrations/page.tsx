import { createPairAction } from "@/app/actions/studio";
import { IntegrationCard } from "@/components/studio/integration-card";
import { buttonClass } from "@/components/ui/button";
import { Field, Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { PageHeader, Section } from "@/components/ui/page";
import { code } from "@/components/ui/text-tags";
import { paths } from "@/lib/paths";
import { integrationsOf } from "@/lib/protocols/web/integrations";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { may } from "@/lib/services/accounts/rights";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("workspace.integrations.title");

export default async function IntegrationsPage({ params }: PageInput<"workspace">) {
  const t = await getTranslations("workspace.integrations");
  const { person, workspaceId } = await enterStudio(params);
  const isOwner = may(person, "manage", { workspaceId });
  return (
    <>
      <PageHeader
        title={t("title")}
        actions={
          <>
            {isOwner && (
              <ButtonLink href={paths.studio(workspaceId, "keys")} variant="secondary">
                {t("makeKey")}
              </ButtonLink>
            )}
            <a href={paths.apiReference} className={buttonClass({})}>
              {t("reference")}
            </a>
          </>
        }
      >
        {t("lead")} {!isOwner && t("askOwner")}
      </PageHeader>
      <Section title={t("try")} note={t.rich("tryNote", { code })}>
        <ul className="space-y-3">
          {(await integrationsOf(person, workspaceId)).map(({ id, ...use }) => (
            <IntegrationCard key={id} name={t(`apis.${id}.name`)} purpose={t(`apis.${id}.purpose`)} {...use} />
          ))}
        </ul>
      </Section>
      {isOwner && (
        <Section title={t("pair")} note={t("pairNote")}>
          <Form
            action={createPairAction}
            values={{ workspaceId }}
            fields={["name"]}
            secretLabel={t("newPair")}
            className="card space-y-4 p-4 sm:p-5"
          >
            <div className="max-w-sm">
              <Field label={t("name")} name="name" hint={t("nameHint")} autoComplete="off" />
            </div>
            <Submit>{t("create")}</Submit>
          </Form>
        </Section>
      )}
    </>
  );
}
