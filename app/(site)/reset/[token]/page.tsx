import { resetPasswordAction } from "@/app/actions/accounts";
import { NewPasswordField } from "@/components/account/sign-up-form";
import { Form, Submit } from "@/components/ui/form";
import { NarrowPage } from "@/components/ui/page";
import { ifFound, type PageInput } from "@/lib/protocols/web/pages";
import { readPasswordReset } from "@/lib/services/accounts/password-resets";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("account.reset.title");

export default async function PasswordResetPage({ params }: PageInput<"token">) {
  const t = await getTranslations("account.reset");
  const { token } = await params;
  const account = await ifFound(readPasswordReset(token));
  if (!account) return <NarrowPage title={t("deadLink")} lead={t("deadLinkLead")} />;
  return (
    <NarrowPage title={t("title")} lead={t("lead", { email: account.email })}>
      <Form action={resetPasswordAction} values={{ token }} fields={["password"]} className="grid gap-4">
        <NewPasswordField label={t("newPassword")} />
        <Submit size="large">{t("submit")}</Submit>
      </Form>
    </NarrowPage>
  );
}
