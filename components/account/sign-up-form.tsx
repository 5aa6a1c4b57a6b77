import { Field, Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";

export function NewPasswordField({ label }: { label: string }) {
  return (
    <Field
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={8}
      hint="At least 8 characters."
    />
  );
}

export function SignUpForm({ action, values }: { action: FormAction; values: Record<string, string> }) {
  return (
    <Form action={action} values={values} fields={["name", "email", "password"]} className="grid gap-4">
      <Field label="Name" name="name" autoComplete="name" />
      <Field label="Email" name="email" type="email" autoComplete="email" />
      <NewPasswordField label="Password" />
      <Submit size="large">Create account</Submit>
    </Form>
  );
}
