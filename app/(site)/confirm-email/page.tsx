import { ButtonLink } from "@/components/ui/link";
import { NarrowPage } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { beforeSignIn } from "@/lib/protocols/web/visitor";

export const metadata = { title: "Confirm your email" };

export default async function ConfirmEmailPage({ searchParams }: PageInput) {
  const { next } = await beforeSignIn(searchParams);
  return (
    <NarrowPage title="Confirm your email" lead="A link has been sent to you. Open it, then sign in here.">
      <ButtonLink href={paths.signIn(next)}>Go on to sign in</ButtonLink>
    </NarrowPage>
  );
}
