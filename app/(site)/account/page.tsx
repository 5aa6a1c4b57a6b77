import { signOutAction } from "@/app/actions/accounts";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page";
import { signedInPerson } from "@/lib/protocols/web/visitor";

export const metadata = { title: "Account" };

export default async function AccountPage() {
  const person = await signedInPerson("/account");
  const facts = { Name: person.name, Email: person.email, "Learner id": person.id };
  return (
    <>
      <PageHeader
        title="Account"
        actions={
          <Form action={signOutAction}>
            <Submit variant="secondary">Sign out</Submit>
          </Form>
        }
      />
      <dl className="card divide-y divide-line">
        {Object.entries(facts).map(([term, value]) => (
          <div key={term} className="grid gap-x-4 px-4 py-3 sm:grid-cols-[10rem_minmax(0,1fr)]">
            <dt className="text-muted">{term}</dt>
            <dd className="min-w-0">{value}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}
