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
import { scopeDescriptions } from "@/lib/services/accounts/principal";

export const metadata = { title: "API keys" };

export default async function KeysPage({ params }: PageInput<"workspace">) {
  const { person, workspaceId } = await enterStudio(params, "manage");
  return (
    <>
      <PageHeader title="API keys">
        A key lets a program use this workspace.{" "}
        <Link href={paths.studio(workspaceId, "integrations")} className="underline">
          Integrations
        </Link>{" "}
        shows how to send it to each API.
      </PageHeader>
      <Section title="New key">
        <Form
          action={createKeyAction}
          values={{ workspaceId }}
          fields={["name"]}
          secretLabel="Your new key"
          className="card space-y-4 p-4 sm:p-5"
        >
          <div className="max-w-sm">
            <Field label="Name" name="name" hint="What will use it, such as “School portal”." autoComplete="off" />
          </div>
          <fieldset>
            <legend className="mb-1 text-sm font-medium">It may</legend>
            {Object.entries(scopeDescriptions).map(([scope, description]) => (
              <Choice key={scope} name="scopes" value={scope} defaultChecked>
                {description} <code className="text-muted">{scope}</code>
              </Choice>
            ))}
          </fieldset>
          <Submit>Create key</Submit>
        </Form>
      </Section>
      <Section title="Keys">
        <KeyList workspaceId={workspaceId} keys={await listApiKeys(person, workspaceId)} revoke={revokeKeyAction} />
      </Section>
    </>
  );
}
