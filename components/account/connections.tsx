import { useTranslations } from "#translations";
import { Field, Form, Submit } from "@/components/ui/form";
import { LocalTime } from "@/components/ui/local-time";
import { EmptyState, Section } from "@/components/ui/page";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { Connection } from "@/lib/services/connections/manage-connections";

export function Connections({
  connections,
  create,
  revoke,
}: {
  connections: readonly Connection[];
  create: FormAction;
  revoke: FormAction;
}) {
  const t = useTranslations("account.apps");
  return (
    <div id="apps" className="space-y-8">
      <Section title={t("title")} note={t("note")}>
        {connections.length === 0 ? (
          <EmptyState title={t("none")}>{t("noneAdvice")}</EmptyState>
        ) : (
          <ul aria-label={t("title")} className="card divide-y divide-line text-sm">
            {connections.map(({ id, name, approvedAt, lastUsedAt }) => (
              <li key={id}>
                <Form action={revoke} values={{ id }} className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-3">
                  <div className="min-w-0 flex-1 basis-40">
                    <p className="font-medium">{name}</p>
                    <p className="text-muted">
                      {lastUsedAt
                        ? t.rich("used", {
                            connected: () => <LocalTime at={approvedAt} />,
                            used: () => <LocalTime at={lastUsedAt} withTime />,
                          })
                        : t.rich("unused", { connected: () => <LocalTime at={approvedAt} /> })}
                    </p>
                  </div>
                  <Submit variant="danger" size="small" aria-label={t("revokeNamed", { name })}>
                    {t("revoke")}
                  </Submit>
                </Form>
              </li>
            ))}
          </ul>
        )}
      </Section>
      <Section title={t("tokenTitle")} note={t("tokenNote")}>
        <Form
          action={create}
          fields={["name"]}
          secretLabel={t("newToken")}
          className="card max-w-lg space-y-4 p-4 sm:p-5"
        >
          <Field label={t("appName")} name="name" autoComplete="off" />
          <Submit variant="secondary">{t("makeToken")}</Submit>
        </Form>
      </Section>
    </div>
  );
}
