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
  return (
    <div id="apps" className="space-y-8">
      <Section
        title="Connected apps"
        note="These can see your courses and what you have completed, and can enrol you in courses that are open to you."
      >
        {connections.length === 0 ? (
          <EmptyState title="No app is connected">
            An app such as a study planner will send you here to ask. Or make it a token below.
          </EmptyState>
        ) : (
          <ul aria-label="Connected apps" className="card divide-y divide-line text-sm">
            {connections.map(({ id, name, approvedAt, lastUsedAt }) => (
              <li key={id}>
                <Form action={revoke} values={{ id }} className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-3">
                  <div className="min-w-0 flex-1 basis-40">
                    <p className="font-medium">{name}</p>
                    <p className="text-muted">
                      Connected <LocalTime at={approvedAt} /> ·{" "}
                      {lastUsedAt ? (
                        <>
                          last used <LocalTime at={lastUsedAt} withTime />
                        </>
                      ) : (
                        "not used yet"
                      )}
                    </p>
                  </div>
                  <Submit variant="danger" size="small" aria-label={`Revoke ${name}`}>
                    Revoke
                  </Submit>
                </Form>
              </li>
            ))}
          </ul>
        )}
      </Section>
      <Section
        title="Make a token"
        note="For an app that asks you to paste a learning token. Keep it as secret as a password."
      >
        <Form
          action={create}
          fields={["name"]}
          secretLabel="Your new token"
          className="card max-w-lg space-y-4 p-4 sm:p-5"
        >
          <Field label="App's name" name="name" autoComplete="off" />
          <Submit variant="secondary">Make token</Submit>
        </Form>
      </Section>
    </div>
  );
}
