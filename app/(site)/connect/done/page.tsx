import { ButtonLink } from "@/components/ui/link";
import { NarrowPage } from "@/components/ui/page";
import { queryText, type PageInput } from "@/lib/protocols/web/pages";

export const metadata = { title: "Connect an app" };

export default async function ConnectDonePage({ searchParams }: PageInput) {
  const isApproved = (await queryText(searchParams, "approved")) !== "";
  return (
    <NarrowPage
      title={isApproved ? "The app is connected" : "Nothing was shared"}
      lead="You can close this page and go back to the app."
    >
      <div className="flex flex-wrap gap-3">
        <ButtonLink href="/learn">Go to your courses</ButtonLink>
        <ButtonLink href="/account#apps" variant="secondary">
          Connected apps
        </ButtonLink>
      </div>
    </NarrowPage>
  );
}
