import { Badge } from "@/components/ui/badge";
import { Form, Submit } from "@/components/ui/form";
import { LocalTime } from "@/components/ui/local-time";
import { EmptyState } from "@/components/ui/page";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ApiKey } from "@/lib/services/accounts/api-keys";

export function KeyList({
  workspaceId,
  keys,
  revoke,
}: {
  workspaceId: string;
  keys: readonly ApiKey[];
  revoke: FormAction;
}) {
  if (keys.length === 0)
    return <EmptyState title="No keys yet">Create one above for each program that calls Ogive.</EmptyState>;
  return (
    <ul aria-label="Keys" className="card divide-y divide-line text-sm">
      {keys.map(({ id, name, prefix, scopes, lastUsedAt, revokedAt }) => (
        <li key={id} className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-3">
          <div className="min-w-0 flex-1 basis-64">
            <p className="font-medium">
              {name} <code className="font-normal text-muted">{prefix}…</code>
            </p>
            <p className="text-muted">{scopes.join(", ")}</p>
          </div>
          <p className="text-muted">Last used {lastUsedAt ? <LocalTime at={lastUsedAt} /> : "never"}</p>
          {revokedAt ? (
            <Badge>Revoked</Badge>
          ) : (
            <Form
              action={revoke}
              values={{ workspaceId, id }}
              confirm={`Revoke “${name}”? Programs that use it stop working at once.`}
            >
              <Submit variant="danger" size="small" aria-label={`Revoke ${name}`}>
                Revoke
              </Submit>
            </Form>
          )}
        </li>
      ))}
    </ul>
  );
}
