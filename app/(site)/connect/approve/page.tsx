import { answerRequestAction } from "@/app/actions/connections";
import { ConsentForm } from "@/components/account/consent-form";
import { NarrowPage } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { queryText, type PageInput } from "@/lib/protocols/web/pages";
import { requestCookies, signedInPerson } from "@/lib/protocols/web/visitor";
import { readRequest } from "@/lib/services/connections/approval";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("account.connect.title");

export default async function ApprovePage({ searchParams }: PageInput) {
  const t = await getTranslations("account.connect");
  const request = await readRequest(await requestCookies());
  if (!request) return <NarrowPage title={t("expired")} lead={t("expiredLead")} />;

  const appName = await queryText(searchParams, "name");
  const person = await signedInPerson(paths.approveConnection(appName));
  if (request.approvedBy === person.id) return <NarrowPage title={t("already")} lead={t("alreadyLead")} />;
  if (request.approvedBy) {
    return <NarrowPage title={t("someoneElse")} lead={t("someoneElseLead")} />;
  }
  return (
    <NarrowPage title={t("question")} lead={t("signedInAs", { who: person.email ?? person.name })}>
      <ConsentForm request={request} appName={appName} answer={answerRequestAction} />
    </NarrowPage>
  );
}
