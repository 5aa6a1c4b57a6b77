import { Field, Form, SelectField, Submit } from "@/components/ui/form";
import { studyChoices, type CalibrationPlan } from "@/lib/catalog/calibration/settings";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";

export function PlanForm({ course, plan, save }: { course: CatalogAddress; plan: CalibrationPlan; save: FormAction }) {
  const choice = (name: keyof typeof studyChoices, label: string, hint?: string) => (
    <SelectField name={name} label={label} hint={hint} defaultValue={plan[name]}>
      {Object.entries(studyChoices[name]).map(([value, words]) => (
        <option key={value} value={value}>
          {words}
        </option>
      ))}
    </SelectField>
  );
  const amount = (name: "min_answers" | "graduate_at", label: string, hint: string) => (
    <Field name={name} label={label} hint={hint} inputMode="numeric" defaultValue={plan[name]} />
  );
  return (
    <Form
      action={save}
      values={{ ...course }}
      fields={Object.keys(plan)}
      success="Saved."
      className="card space-y-4 p-4 sm:p-5"
    >
      <div className="grid items-start gap-4 sm:grid-cols-2 lg:grid-cols-3">
        {choice("model", "Model", "Guessing needs about 1,000 answers an item.")}
        {choice("scales", "Scales", "Automatic gives each topic of a questionnaire its own.")}
        {amount("min_answers", "Answers needed", "An item with fewer keeps what it has.")}
        {choice("schedule", "Calibrate", "When there have been new answers.")}
        {choice("publish", "A scheduled run publishes", "You can always roll it back.")}
        {amount("graduate_at", "Answers to try an item out", "Then an unscored item of a test starts to count.")}
      </div>
      <Submit variant="secondary">Save the settings</Submit>
    </Form>
  );
}
