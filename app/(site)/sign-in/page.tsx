import { signInAction } from "@/app/actions/accounts";
import { Choice } from "@/components/ui/choice";
import { Field, Form, Submit } from "@/components/ui/form";
import { ButtonLink, Link } from "@/components/ui/link";
import { NarrowPage } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { beforeSignIn } from "@/lib/protocols/web/visitor";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("account.signIn.title");

export default async function SignInPage({ searchParams }: PageInput) {
  const t = await getTranslations("account");
  const { next, isGuest } = await beforeSignIn(searchParams);
  return (
    <NarrowPage title={t("signIn.title")}>
      <ButtonLink href={paths.classSignInThen(next)} variant="secondary" size="large" className="w-full">
        {t("signIn.withClassCode")}
      </ButtonLink>
      <Form action={signInAction} values={{ next }} fields={["email", "password"]} className="grid gap-4">
        <Field label={t("fields.email")} name="email" type="email" autoComplete="email" />
        <Field label={t("fields.password")} name="password" type="password" autoComplete="current-password" />
        {isGuest && (
          <Choice name="keep" defaultChecked>
            {t("signIn.keepProgress")}
          </Choice>
        )}
        <Submit size="large">{t("signIn.submit")}</Submit>
      </Form>
      <div className="space-y-2 text-sm text-muted">
        <p>
          {t.rich("signIn.signUpInstead", {
            link: (text) => (
              <Link href={paths.signUp(next)} className="link">
                {text}
              </Link>
            ),
          })}
        </p>
        <p>{t("signIn.forgotten")}</p>
      </div>
    </NarrowPage>
  );
}
