import { resetPasswordAction } from "@/app/actions/accounts";
import { NewPasswordField } from "@/components/account/sign-up-form";
import { Form, Submit } from "@/components/ui/form";
import { NarrowPage } from "@/components/ui/page";
import { ifFound, type PageInput } from "@/lib/protocols/web/pages";
import { readPasswordReset } from "@/lib/services/accounts/password-resets";

export const metadata = { title: "Choose a new password" };

export default async function PasswordResetPage({ params }: PageInput<"token">) {
  const { token } = await params;
  const account = await ifFound(readPasswordReset(token));
  if (!account)
    return (
      <NarrowPage
        title="This link no longer works"
        lead="It has been used or has expired. Ask an owner for a new one."
      />
    );
  return (
    <NarrowPage
      title="Choose a new password"
      lead={`For ${account.email}. You will be signed out on your other devices.`}
    >
      <Form action={resetPasswordAction} values={{ token }} fields={["password"]} className="grid gap-4">
        <NewPasswordField label="New password" />
        <Submit size="large">Save and sign in</Submit>
      </Form>
    </NarrowPage>
  );
}
