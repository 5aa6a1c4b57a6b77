import { joinAction, signUpAction } from "@/app/actions/accounts";
import { SignInInstead } from "@/components/account/sign-in-instead";
import { SignUpForm } from "@/components/account/sign-up-form";
import { Form, Submit } from "@/components/ui/form";
import { NarrowPage } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { ifFound, type PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { readInvitation } from "@/lib/services/accounts/invitations";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("account.invitation.title");

export default async function InvitationPage({ params }: PageInput<"token">) {
  const t = await getTranslations("account.invitation");
  const { token } = await params;
  const invitation = await ifFound(readInvitation(token));
  if (!invitation) {
    return (
      <NarrowPage title={t("deadLink")} lead={t("deadLinkLead")}>
        <SignInInstead next="" />
      </NarrowPage>
    );
  }
  const visitor = await currentVisitor();
  const { isSetup, workspaceName, role } = invitation;
  return (
    <NarrowPage
      title={isSetup ? t("welcome") : t("join", { workspace: workspaceName })}
      lead={isSetup ? t("welcomeLead") : t("invitedAs", { role })}
    >
      {visitor.kind === "person" && !visitor.isGuest ? (
        <Form action={joinAction} values={{ invitation: token }} className="grid">
          <Submit size="large">{t("joinAs", { name: visitor.name })}</Submit>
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
