import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { Colleague } from "@/lib/services/accounts/staff";

interface Props {
  kind: "editors" | "teachers";
  chosen: readonly Colleague[];
  others: readonly Colleague[];
  /** Sent to `change`, with a `personId`, and `remove` for a removal. */
  values: Record<string, string>;
  /** Without it the list can only be read. */
  change?: FormAction;
}

/** The editors of a course, or the teachers of a class. */
export function ColleagueList({ kind, chosen, others, values, change }: Props) {
  const t = useTranslations("classes.colleagues");
  return (
    <div className="card divide-y divide-line text-sm">
      {chosen.length === 0 && <p className="px-4 py-3 text-muted">{t(`none.${kind}`)}</p>}
      {chosen.map(({ id, name, email }) => (
        <div key={id} className="flex flex-wrap items-center gap-3 px-4 py-3">
          <div className="min-w-0 flex-1">
            <p className="font-medium">{name}</p>
            <p className="text-muted">{email}</p>
          </div>
          {change && (
            <Form
              action={change}
              values={{ ...values, personId: id, remove: "yes" }}
              confirm={t(`confirm.${kind}`, { name })}
              className="contents"
            >
              <Submit variant="danger" size="small" aria-label={t("removeNamed", { name })}>
                {t("remove")}
              </Submit>
            </Form>
          )}
        </div>
      ))}
      {change && others.length === 0 && <p className="px-4 py-3 text-muted">{t("nobodyElse")}</p>}
      {change && others.length > 0 && (
        <Form action={change} values={values} className="flex flex-wrap items-center gap-2 p-4">
          <select name="personId" required aria-label={t("choose")} className="control max-w-full min-w-0 text-sm">
            <option value="">{t("choose")}</option>
            {others.map(({ id, name, email }) => (
              <option key={id} value={id}>
                {email ? t("withEmail", { name, email }) : name}
              </option>
            ))}
          </select>
          <Submit variant="secondary">{t(`add.${kind}`)}</Submit>
        </Form>
      )}
    </div>
  );
}
