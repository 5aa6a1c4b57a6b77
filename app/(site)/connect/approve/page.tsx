import { answerRequestAction } from "@/app/actions/connections";
import { ConsentForm } from "@/components/account/consent-form";
import { NarrowPage } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { queryText, type PageInput } from "@/lib/protocols/web/pages";
import { requestCookies, signedInPerson } from "@/lib/protocols/web/visitor";
import { readRequest } from "@/lib/services/connections/approval";

export const metadata = { title: "Connect an app" };

export default async function ApprovePage({ searchParams }: PageInput) {
  const request = await readRequest(await requestCookies());
  if (!request)
    return (
      <NarrowPage title="This request has expired" lead="Nothing was shared. Go back to the app and connect again." />
    );

  const appName = await queryText(searchParams, "name");
  const person = await signedInPerson(paths.approveConnection(appName));
  if (request.approvedBy === person.id)
    return <NarrowPage title="Already connected" lead="This app has your approval. You can go back to it." />;
  if (request.approvedBy) {
    return (
      <NarrowPage
        title="Connected to someone else"
        lead="This app is attached to another account. Sign out of the app, then connect it again."
      />
    );
  }
  return (
    <NarrowPage title="Share your progress with an app?" lead={`You are signed in as ${person.email ?? person.name}.`}>
      <ConsentForm request={request} appName={appName} answer={answerRequestAction} />
    </NarrowPage>
  );
}
