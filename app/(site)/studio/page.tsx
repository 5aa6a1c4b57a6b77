import { redirect } from "next/navigation";
import { ButtonLink } from "@/components/ui/link";
import { NarrowPage } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { signedInPerson } from "@/lib/protocols/web/visitor";
import { listStudioWorkspaces } from "@/lib/services/accounts/workspaces";

export const metadata = { title: "Studio" };

export default async function StudioPage() {
  const [first] = await listStudioWorkspaces(await signedInPerson("/studio"));
  if (first) redirect(paths.studio(first.id));
  return (
    <NarrowPage
      title="The studio is for authors"
      lead="To publish courses, ask an owner of a workspace for an author's invitation link."
    >
      <ButtonLink href="/learn">Go to your courses</ButtonLink>
    </NarrowPage>
  );
}
