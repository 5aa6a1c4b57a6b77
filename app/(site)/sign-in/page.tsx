import { signInAction } from "@/app/actions/accounts";
import { Choice } from "@/components/ui/choice";
import { Field, Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { NarrowPage } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { beforeSignIn } from "@/lib/protocols/web/visitor";

export const metadata = { title: "Sign in" };

export default async function SignInPage({ searchParams }: PageInput) {
  const { next, isGuest } = await beforeSignIn(searchParams);
  return (
    <NarrowPage title="Sign in">
      <Form action={signInAction} values={{ next }} fields={["email", "password"]} className="grid gap-4">
        <Field label="Email" name="email" type="email" autoComplete="email" />
        <Field label="Password" name="password" type="password" autoComplete="current-password" />
        {isGuest && (
          <Choice name="keep" defaultChecked>
            Add the progress made as a guest in this browser to my account
          </Choice>
        )}
        <Submit size="large">Sign in</Submit>
      </Form>
      <div className="space-y-2 text-sm text-muted">
        <p>
          New here?{" "}
          <Link href={paths.signUp(next)} className="link">
            Create an account
          </Link>
        </p>
        <p>Forgot your password? An owner of your workspace can give you a reset link.</p>
      </div>
    </NarrowPage>
  );
}
