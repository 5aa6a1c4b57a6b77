import { useTranslations } from "#translations";
import { Field, Form, SelectField, Submit } from "@/components/ui/form";
import { studyChoices, type CalibrationPlan } from "@/lib/catalog/calibration/settings";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";

export function PlanForm({ course, plan, save }: { course: CatalogAddress; plan: CalibrationPlan; save: FormAction }) {
  const t = useTranslations("quality.plan");
  const choice = (name: keyof typeof studyChoices) => (
    <SelectField
      key={name}
      name={name}
      label={t(`fields.${name}.label`)}
      hint={t(`fields.${name}.hint`)}
      defaultValue={plan[name]}
    >
      {studyChoices[name].map((value) => (
        <option key={value} value={value}>
          {t(`choices.${value}`)}
        </option>
      ))}
    </SelectField>
  );
  const amount = (name: "min_answers" | "graduate_at") => (
    <Field
      key={name}
      name={name}
      label={t(`fields.${name}.label`)}
      hint={t(`fields.${name}.hint`)}
      inputMode="numeric"
      defaultValue={plan[name]}
    />
  );
  const fields = [
    choice("model"),
    choice("scales"),
    amount("min_answers"),
    choice("schedule"),
    choice("publish"),
    amount("graduate_at"),
  ];
  return (
    <Form action={save} values={{ ...course }} fields={Object.keys(plan)} success={t("saved")} className="space-y-4">
      <div className="grid items-start gap-4 sm:grid-cols-2 lg:grid-cols-3">{fields}</div>
      <Submit variant="secondary">{t("save")}</Submit>
    </Form>
  );
}
