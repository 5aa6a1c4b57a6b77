import { createPairAction } from "@/app/actions/studio";
import { IntegrationCard } from "@/components/studio/integration-card";
import { buttonClass } from "@/components/ui/button";
import { Field, Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { integrationsOf } from "@/lib/protocols/web/integrations";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { may } from "@/lib/services/accounts/rights";

export const metadata = { title: "Integrations" };

export default async function IntegrationsPage({ params }: PageInput<"workspace">) {
  const { person, workspaceId } = await enterStudio(params);
  const isOwner = may(person, "manage", { workspaceId });
  return (
    <>
      <PageHeader
        title="Integrations"
        actions={
          <>
            {isOwner && (
              <ButtonLink href={paths.studio(workspaceId, "keys")} variant="secondary">
                Make an API key
              </ButtonLink>
            )}
            <a href={paths.apiReference} className={buttonClass({})}>
              API reference
            </a>
          </>
        }
      >
        Other programs can use this workspace through any of these APIs.
        {!isOwner && " Ask an owner for an API key or a client pair."}
      </PageHeader>
      <Section
        title="Try each from a terminal"
        note={
          <>
            First set <code>OGIVE_KEY</code> to an API key, and <code>OGIVE_PAIR</code> to a client pair.
          </>
        }
      >
        <ul className="space-y-3">
          {(await integrationsOf(person, workspaceId)).map((integration) => (
            <IntegrationCard key={integration.name} {...integration} />
          ))}
        </ul>
      </Section>
      {isOwner && (
        <Section
          title="New client pair"
          note="Two GUIDs: Assessment Center's RegistrationOID and Token, or Learnosity's client id and secret. Whoever has a pair can run tests, read their one-choice questions and work out the keys, except in exams, which must allow it. Revoke it under API keys."
        >
          <Form
            action={createPairAction}
            values={{ workspaceId }}
            fields={["name"]}
            secretLabel="Your new pair, as id:secret"
            className="card space-y-4 p-4 sm:p-5"
          >
            <div className="max-w-sm">
              <Field label="Name" name="name" hint="What will use it, such as “Clinic tablets”." autoComplete="off" />
            </div>
            <Submit>Create pair</Submit>
          </Form>
        </Section>
      )}
    </>
  );
}
