import { signUpAction } from "@/app/actions/accounts";
import { SignInInstead } from "@/components/account/sign-in-instead";
import { SignUpForm } from "@/components/account/sign-up-form";
import { NarrowPage } from "@/components/ui/page";
import type { PageInput } from "@/lib/protocols/web/pages";
import { beforeSignIn } from "@/lib/protocols/web/visitor";

export const metadata = { title: "Create an account" };

export default async function SignUpPage({ searchParams }: PageInput) {
  const { next, isGuest } = await beforeSignIn(searchParams);
  return (
    <NarrowPage
      title="Create an account"
      lead={isGuest ? "All that you have done as a guest comes with you." : "Keep your progress, on any device."}
    >
      <SignUpForm action={signUpAction} values={{ next }} />
      <SignInInstead next={next} />
    </NarrowPage>
  );
}
