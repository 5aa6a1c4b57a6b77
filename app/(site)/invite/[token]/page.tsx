import { joinAction, signUpAction } from "@/app/actions/accounts";
import { SignInInstead } from "@/components/account/sign-in-instead";
import { SignUpForm } from "@/components/account/sign-up-form";
import { roleWords } from "@/components/studio/words";
import { Form, Submit } from "@/components/ui/form";
import { NarrowPage } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { ifFound, type PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { readInvitation } from "@/lib/services/accounts/invitations";

export const metadata = { title: "Invitation" };

export default async function InvitationPage({ params }: PageInput<"token">) {
  const { token } = await params;
  const invitation = await ifFound(readInvitation(token));
  if (!invitation) {
    return (
      <NarrowPage
        title="This link no longer works"
        lead="It has been used, has expired or was withdrawn. Ask whoever sent it for a new one."
      >
        <SignInInstead next="" />
      </NarrowPage>
    );
  }
  const visitor = await currentVisitor();
  const { isSetup, workspaceName, role } = invitation;
  return (
    <NarrowPage
      title={isSetup ? "Welcome to Ogive" : `Join ${workspaceName}`}
      lead={
        isSetup
          ? "Create the owner's account. It publishes courses and invites everyone else."
          : `You are invited as ${roleWords[role].withArticle}.`
      }
    >
      {visitor.kind === "person" && !visitor.isGuest ? (
        <Form action={joinAction} values={{ invitation: token }} className="grid">
          <Submit size="large">Join as {visitor.name}</Submit>
        </Form>
      ) : (
        <>
          <SignUpForm action={signUpAction} values={{ invitation: token }} />
          <SignInInstead next={paths.invitation(token)} />
        </>
      )}
    </NarrowPage>
  );
}
