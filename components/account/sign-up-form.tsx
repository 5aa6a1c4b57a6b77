import { useTranslations } from "#translations";
import { Field, Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";

export function NewPasswordField({ label }: { label: string }) {
  const t = useTranslations("account");
  return (
    <Field
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={8}
      hint={t("fields.passwordHint")}
    />
  );
}

export function SignUpForm({ action, values }: { action: FormAction; values: Record<string, string> }) {
  const t = useTranslations("account");
  return (
    <Form action={action} values={values} fields={["name", "email", "password"]} className="grid gap-4">
      <Field label={t("fields.name")} name="name" autoComplete="name" />
      <Field label={t("fields.email")} name="email" type="email" autoComplete="email" />
      <NewPasswordField label={t("fields.password")} />
      <Submit size="large">{t("signUp.submit")}</Submit>
    </Form>
  );
}
