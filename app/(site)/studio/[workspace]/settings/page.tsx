import { createWorkspaceAction, renameWorkspaceAction } from "@/app/actions/studio";
import { Field, Form, Submit } from "@/components/ui/form";
import { PageHeader, Section } from "@/components/ui/page";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { listStudioWorkspaces, mayCreateWorkspace } from "@/lib/services/accounts/workspaces";

export const metadata = { title: "Settings" };

const formLook = "card max-w-lg space-y-4 p-4 sm:p-5";

export default async function SettingsPage({ params }: PageInput<"workspace">) {
  const { person, workspaceId } = await enterStudio(params, "manage");
  const workspace = (await listStudioWorkspaces(person)).find(({ id }) => id === workspaceId);
  return (
    <>
      <PageHeader title="Settings" />
      <Section title="This workspace">
        <Form
          action={renameWorkspaceAction}
          values={{ workspaceId }}
          fields={["name"]}
          success="Saved."
          className={formLook}
        >
          <Field label="Name" name="name" defaultValue={workspace?.name} hint="People see it in their invitations." />
          <Submit variant="secondary">Save</Submit>
        </Form>
      </Section>
      {mayCreateWorkspace(person) && (
        <Section
          title="Another workspace"
          note="Each has its own courses, members and keys: one for each school or customer, say."
        >
          <Form action={createWorkspaceAction} fields={["name"]} className={formLook}>
            <Field label="New workspace's name" name="name" autoComplete="off" />
            <Submit variant="secondary">Create workspace</Submit>
          </Form>
        </Section>
      )}
    </>
  );
}
