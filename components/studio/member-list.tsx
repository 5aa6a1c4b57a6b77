import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { Member } from "@/lib/services/accounts/members";
import type { Role } from "@/lib/services/accounts/principal";

const roles: Role[] = ["teacher", "author", "owner", "learner"];

export function RoleOptions() {
  const t = useTranslations("workspace.members");
  return roles.map((role) => (
    <option key={role} value={role}>
      {t(`roles.${role}`)}
    </option>
  ));
}

interface Props {
  workspaceId: string;
  members: readonly Member[];
  changeRole: FormAction;
  issueReset: FormAction;
}

export function MemberList({ workspaceId, members, changeRole, issueReset }: Props) {
  const t = useTranslations("workspace.members");
  return (
    <ul aria-label={t("title")} className="card divide-y divide-line">
      {members.map(({ id, name, email, role }) => (
        <li key={id} className="flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-3 text-sm">
          <div className="min-w-0 flex-1 basis-56">
            <p className="font-medium">{name}</p>
            <p className="text-muted">{email}</p>
          </div>
          <Form
            action={changeRole}
            values={{ workspaceId, personId: id }}
            className="contents *:[[role]]:order-last"
            success={t("saved")}
          >
            <select
              key={role}
              name="role"
              defaultValue={role ?? "none"}
              aria-label={t("roleOf", { name })}
              className="control text-sm"
            >
              <RoleOptions />
              <option value="none">{t("notMember")}</option>
            </select>
            <Submit variant="secondary" aria-label={t("saveRoleOf", { name })}>
              {t("save")}
            </Submit>
          </Form>
          <Form
            action={issueReset}
            values={{ email: email ?? "" }}
            className="contents"
            secretLabel={t("resetLink", { name })}
          >
            <Submit variant="quiet" aria-label={t("resetOf", { name })}>
              {t("reset")}
            </Submit>
          </Form>
        </li>
      ))}
    </ul>
  );
}
