import { useTranslations } from "#translations";
import { Badge } from "@/components/ui/badge";
import { Field, Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { TestAddress } from "@/lib/services/testing/find-test";
import type { TestEnrolment } from "@/lib/services/testing/manage-enrolments";
import { Fold } from "../fold";

interface Props {
  address: TestAddress;
  enrolments: readonly TestEnrolment[];
  /** Absent for someone who may not enrol or withdraw. */
  enrol?: FormAction;
  change: FormAction;
}

const wholeNumber = { inputMode: "numeric", autoComplete: "off" } as const;

export function EnrolmentList({ address, enrolments, enrol, change }: Props) {
  const t = useTranslations("testResults.enrolments");
  if (!enrol && enrolments.length === 0) return null;
  return (
    <div className="card">
      <Fold title={t("title")} isOpen={enrolments.length > 0}>
        <div className="col-span-full divide-y divide-line text-sm">
          {enrol && (
            <Form
              action={enrol}
              values={{ ...address }}
              fields={["emails"]}
              className="grid justify-items-start gap-3 pb-4"
            >
              <p className="text-muted">{t("note")}</p>
              <div className="w-full max-w-xl">
                <Field name="emails" label={t("emails")} hint={t("emailsHint")} autoComplete="off" />
              </div>
              <Submit variant="secondary">{t("enrol")}</Submit>
            </Form>
          )}
          {enrolments.map(({ id, name, email, isCompleted, extraTimePercent, extraAttempts }) => (
            <Form
              key={id}
              action={change}
              values={{ ...address, id }}
              fields={["extraTimePercent", "extraAttempts"]}
              success={t("saved")}
              className="py-4"
            >
              <fieldset aria-label={name} className="flex min-w-0 flex-wrap items-end gap-3">
                <div className="min-w-0 flex-1 basis-48 self-center">
                  <p className="font-medium">
                    {name} {isCompleted && <Badge tone="good">{t("completed")}</Badge>}
                  </p>
                  <p className="text-muted">{email}</p>
                </div>
                <div className="grid w-64 grid-cols-2 items-start gap-3">
                  <Field
                    {...wholeNumber}
                    name="extraTimePercent"
                    label={t("extraTime")}
                    defaultValue={extraTimePercent}
                  />
                  <Field
                    {...wholeNumber}
                    name="extraAttempts"
                    label={t("extraAttempts")}
                    defaultValue={extraAttempts}
                  />
                </div>
                <Submit variant="secondary">{t("save")}</Submit>
                {enrol && (
                  <Submit variant="danger" name="withdraw" value="1">
                    {t("withdraw")}
                  </Submit>
                )}
              </fieldset>
            </Form>
          ))}
        </div>
      </Fold>
    </div>
  );
}
