import { signOutAction } from "@/app/actions/accounts";
import { createTokenAction, revokeConnectionAction } from "@/app/actions/connections";
import { Connections } from "@/components/account/connections";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page";
import { signedInPerson } from "@/lib/protocols/web/visitor";
import { listConnections } from "@/lib/services/connections/manage-connections";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("account.title");

export default async function AccountPage() {
  const t = await getTranslations("account");
  const person = await signedInPerson("/account");
  const facts = [
    { term: t("fields.name"), value: person.name },
    { term: t("fields.email"), value: person.email },
    { term: t("learnerId"), value: person.id },
  ].filter(({ value }) => value);
  return (
    <>
      <PageHeader
        title={t("title")}
        actions={
          <Form action={signOutAction}>
            <Submit variant="secondary">{t("signOut")}</Submit>
          </Form>
        }
      />
      <dl className="card divide-y divide-line">
        {facts.map(({ term, value }) => (
          <div key={term} className="grid gap-x-4 px-4 py-3 sm:grid-cols-[10rem_minmax(0,1fr)]">
            <dt className="text-muted">{term}</dt>
            <dd className="min-w-0">{value}</dd>
          </div>
        ))}
      </dl>
      <Connections
        connections={await listConnections(person)}
        create={createTokenAction}
        revoke={revokeConnectionAction}
      />
    </>
  );
}
