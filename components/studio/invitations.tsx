import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import { LocalTime } from "@/components/ui/local-time";
import { Section } from "@/components/ui/page";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { Invitation } from "@/lib/services/accounts/invitations";
import { RoleOptions } from "./member-list";

interface Props {
  workspaceId: string;
  invitations: readonly Invitation[];
  invite: FormAction;
  revoke: FormAction;
}

export function Invitations({ workspaceId, invitations, invite, revoke }: Props) {
  const t = useTranslations("workspace.members");
  return (
    <Section title={t("invite")} note={t("inviteNote")}>
      <div className="card divide-y divide-line text-sm">
        <Form
          action={invite}
          values={{ workspaceId }}
          secretLabel={t("link")}
          className="flex flex-wrap items-center gap-2 p-4"
        >
          <select name="role" defaultValue="teacher" aria-label={t("roleToInvite")} className="control text-sm">
            <RoleOptions />
          </select>
          <Submit>{t("createLink")}</Submit>
        </Form>
        {invitations.map(({ id, role, usesLeft, expiresAt }) => (
          <Form
            key={id}
            action={revoke}
            values={{ workspaceId, id }}
            className="flex flex-wrap items-center justify-between gap-2 px-4 py-2"
          >
            <p>
              {t("linkFor", { role: t(`roles.${role}`) })}{" "}
              <span className="text-muted">
                {t.rich(usesLeft === null ? "forMany" : "forOne", { date: () => <LocalTime at={expiresAt} /> })}
              </span>
            </p>
            <Submit variant="danger" size="small">
              {t("withdraw")}
            </Submit>
          </Form>
        ))}
      </div>
    </Section>
  );
}
