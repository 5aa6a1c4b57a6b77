import { ButtonLink } from "@/components/ui/link";
import { NarrowPage } from "@/components/ui/page";

export function MissingPage() {
  return (
    <NarrowPage
      title="Nothing here"
      lead="This page does not exist, or is not open to you. If someone sent you here, ask them for an invitation link."
    >
      <ButtonLink href="/learn">Go to your courses</ButtonLink>
    </NarrowPage>
  );
}
