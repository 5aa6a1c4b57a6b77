import { Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { Member } from "@/lib/services/accounts/members";
import { roleWords } from "./words";

export function RoleOptions() {
  return Object.entries(roleWords).map(([role, { name }]) => (
    <option key={role} value={role}>
      {name}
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
  return (
    <ul aria-label="Members" className="card divide-y divide-line">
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
            success="Saved."
          >
            <select
              key={role}
              name="role"
              defaultValue={role ?? "none"}
              aria-label={`Role of ${name}`}
              className="control text-sm"
            >
              <RoleOptions />
              <option value="none">Not a member</option>
            </select>
            <Submit variant="secondary" aria-label={`Save role of ${name}`}>
              Save
            </Submit>
          </Form>
          <Form
            action={issueReset}
            values={{ email: email ?? "" }}
            className="contents"
            secretLabel={`Reset link for ${name}, good for a day`}
          >
            <Submit variant="quiet" aria-label={`Reset password of ${name}`}>
              Reset password
            </Submit>
          </Form>
        </li>
      ))}
    </ul>
  );
}
