import { Form, Submit } from "@/components/ui/form";
import { LocalTime } from "@/components/ui/local-time";
import { Section } from "@/components/ui/page";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { Invitation } from "@/lib/services/accounts/invitations";
import { RoleOptions } from "./member-list";
import { roleWords } from "./words";

interface Props {
  workspaceId: string;
  invitations: readonly Invitation[];
  invite: FormAction;
  revoke: FormAction;
}

export function Invitations({ workspaceId, invitations, invite, revoke }: Props) {
  return (
    <Section
      title="Invite"
      note="A link for a teacher, author or owner works once. A link for learners serves any number. Each lasts 14 days."
    >
      <div className="card divide-y divide-line text-sm">
        <Form
          action={invite}
          values={{ workspaceId }}
          secretLabel="Invitation link"
          className="flex flex-wrap items-center gap-2 p-4"
        >
          <select name="role" defaultValue="teacher" aria-label="Role to invite" className="control text-sm">
            <RoleOptions />
          </select>
          <Submit>Create link</Submit>
        </Form>
        {invitations.map(({ id, role, usesLeft, expiresAt }) => (
          <Form
            key={id}
            action={revoke}
            values={{ workspaceId, id }}
            className="flex flex-wrap items-center justify-between gap-2 px-4 py-2"
          >
            <p>
              {roleWords[role].name} link{" "}
              <span className="text-muted">
                for {usesLeft === null ? "any number" : "one person"}, until <LocalTime at={expiresAt} />
              </span>
            </p>
            <Submit variant="danger" size="small">
              Withdraw
            </Submit>
          </Form>
        ))}
      </div>
    </Section>
  );
}
