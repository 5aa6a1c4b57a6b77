import { signUpAction } from "@/app/actions/accounts";
import { SignInInstead } from "@/components/account/sign-in-instead";
import { SignUpForm } from "@/components/account/sign-up-form";
import { NarrowPage } from "@/components/ui/page";
import type { PageInput } from "@/lib/protocols/web/pages";
import { beforeSignIn } from "@/lib/protocols/web/visitor";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("account.signUp.title");

export default async function SignUpPage({ searchParams }: PageInput) {
  const t = await getTranslations("account.signUp");
  const { next, isGuest } = await beforeSignIn(searchParams);
  return (
    <NarrowPage title={t("title")} lead={isGuest ? t("guestLead") : t("lead")}>
      <SignUpForm action={signUpAction} values={{ next }} />
      <SignInInstead next={next} />
    </NarrowPage>
  );
}
