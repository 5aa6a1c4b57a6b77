import { useTranslations } from "#translations";
import { Field, Form, Submit } from "@/components/ui/form";
import { LocalTime } from "@/components/ui/local-time";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { AnswerToMark } from "@/lib/services/marking/list-answers";

export function MarkForm({ course, answer, save }: { course: CatalogAddress; answer: AnswerToMark; save: FormAction }) {
  const t = useTranslations("studio.marking");
  const { id, revision, mark, comment, learner, testName } = answer;
  return (
    <Form
      action={save}
      values={{ ...course, id, revision: String(revision) }}
      success={t("saved")}
      className="space-y-3 p-4 sm:p-5"
    >
      <h3 className="text-sm text-muted">
        <span className="font-semibold text-ink">{learner}</span> · {testName ?? t("lesson")} ·{" "}
        <LocalTime at={answer.writtenAt} withTime />
      </h3>
      <p className="whitespace-pre-wrap">{answer.response}</p>
      <div key={mark} className="grid items-start gap-3 sm:grid-cols-[minmax(0,1fr)_6rem]">
        <Field
          label={t("comment")}
          name="comment"
          hint={answer.isReturned ? undefined : t("notReturned")}
          required={false}
          maxLength={5000}
          autoComplete="off"
          defaultValue={comment ?? ""}
        />
        <Field
          label={t("percent")}
          name="percent"
          inputMode="decimal"
          autoComplete="off"
          defaultValue={mark === null ? "" : Number((mark * 100).toPrecision(12))}
        />
      </div>
      <div className="flex flex-wrap gap-2">
        <Submit size="small">{t("save")}</Submit>
        <Submit size="small" variant="secondary" name="preset" value="100" formNoValidate>
          {t("full")}
        </Submit>
        <Submit size="small" variant="secondary" name="preset" value="0" formNoValidate>
          {t("zero")}
        </Submit>
      </div>
    </Form>
  );
}
