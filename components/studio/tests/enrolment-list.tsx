import { Badge } from "@/components/ui/badge";
import { Field, Form, Submit } from "@/components/ui/form";
import { Section } from "@/components/ui/page";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { TestAddress } from "@/lib/services/testing/find-test";
import type { TestEnrolment } from "@/lib/services/testing/manage-enrolments";

interface Props {
  address: TestAddress;
  enrolments: readonly TestEnrolment[];
  enrol: FormAction;
  change: FormAction;
}

const extra = { type: "number", min: 0, max: 1000 };

export function EnrolmentList({ address, enrolments, enrol, change }: Props) {
  return (
    <Section
      title="Enrolled learners"
      note="They can always take the test, and find it on their home page. Enrol someone to give them extra time or attempts."
    >
      <div className="card divide-y divide-line text-sm">
        <Form action={enrol} values={{ ...address }} fields={["emails"]} className="grid justify-items-start gap-3 p-4">
          <div className="w-full max-w-xl">
            <Field
              name="emails"
              label="Emails"
              hint="Paste any number, with commas or spaces between."
              autoComplete="off"
            />
          </div>
          <Submit variant="secondary">Enrol</Submit>
        </Form>
        {enrolments.map(({ id, name, email, isCompleted, extraTimePercent, extraAttempts }) => (
          <Form key={id} action={change} values={{ ...address, id }} success="Saved." className="p-4">
            <fieldset aria-label={name} className="flex min-w-0 flex-wrap items-end gap-3">
              <div className="min-w-0 flex-1 basis-48 self-center">
                <p className="font-medium">
                  {name} {isCompleted && <Badge tone="good">Completed</Badge>}
                </p>
                <p className="text-muted">{email}</p>
              </div>
              <div className="grid w-64 grid-cols-2 gap-3">
                <Field {...extra} name="extraTimePercent" label="Extra time, %" defaultValue={extraTimePercent} />
                <Field {...extra} name="extraAttempts" label="Extra attempts" defaultValue={extraAttempts} />
              </div>
              <Submit variant="secondary">Save</Submit>
              <Submit variant="danger" name="withdraw" value="1">
                Withdraw
              </Submit>
            </fieldset>
          </Form>
        ))}
      </div>
    </Section>
  );
}
