import { useTranslations } from "#translations";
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
  const t = useTranslations("workspace.keys");
  if (keys.length === 0) return <EmptyState title={t("none")}>{t("noneLead")}</EmptyState>;
  return (
    <ul aria-label={t("list")} className="card divide-y divide-line text-sm">
      {keys.map(({ id, name, prefix, scopes, lastUsedAt, revokedAt }) => (
        <li key={id} className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-3">
          <div className="min-w-0 flex-1 basis-64">
            <p className="font-medium">
              {name} <code className="font-normal text-muted">{prefix}…</code>
            </p>
            <p className="text-muted">{scopes.join(", ")}</p>
          </div>
          <p className="text-muted">
            {lastUsedAt ? t.rich("lastUsed", { date: () => <LocalTime at={lastUsedAt} /> }) : t("neverUsed")}
          </p>
          {revokedAt ? (
            <Badge>{t("revoked")}</Badge>
          ) : (
            <Form action={revoke} values={{ workspaceId, id }} confirm={t("confirm", { name })}>
              <Submit variant="danger" size="small" aria-label={t("revokeNamed", { name })}>
                {t("revoke")}
              </Submit>
            </Form>
          )}
        </li>
      ))}
    </ul>
  );
}
