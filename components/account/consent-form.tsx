import { Check, X } from "lucide-react";
import { useTranslations } from "#translations";
import { Field, Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ConnectionRequest } from "@/lib/services/connections/approval";

function Terms({ title, terms, isAllowed }: { title: string; terms: readonly string[]; isAllowed: boolean }) {
  const Icon = isAllowed ? Check : X;
  return (
    <div className="space-y-1.5 text-sm">
      <h2 className="font-semibold">{title}</h2>
      <ul className="space-y-1">
        {terms.map((term) => (
          <li key={term} className="flex gap-2">
            <Icon aria-hidden size={16} className={`mt-0.5 shrink-0 ${isAllowed ? "text-good" : "text-bad"}`} />
            {term}
          </li>
        ))}
      </ul>
    </div>
  );
}

export function ConsentForm({
  request,
  appName,
  answer,
}: {
  request: ConnectionRequest;
  appName: string;
  answer: FormAction;
}) {
  const t = useTranslations("account.consent");
  return (
    <Form action={answer} values={{ connectionId: request.connectionId }} fields={["name"]} className="grid gap-4">
      <Terms title={t("allowed")} terms={[t("seeCourses"), t("seeCompleted"), t("enrol")]} isAllowed />
      <Terms title={t("notAllowed")} terms={[t("seePrivate"), t("actAsYou")]} isAllowed={false} />
      {request.hasJoined && <p className="text-sm">{t("hasJoined")}</p>}
      <Field
        label={t("appName")}
        name="name"
        defaultValue={appName || t("defaultName")}
        autoComplete="off"
        hint={t("warning")}
      />
      <div className="grid grid-cols-2 gap-3">
        <Submit name="answer" value="approve" size="large">
          {t("approve")}
        </Submit>
        <Submit name="answer" value="decline" size="large" variant="secondary" formNoValidate>
          {t("decline")}
        </Submit>
      </div>
    </Form>
  );
}
