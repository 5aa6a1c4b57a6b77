import { signOutAction } from "@/app/actions/accounts";
import { MissingPage } from "@/components/site/missing-page";
import { SiteFrame } from "@/components/site/site-frame";
import { currentVisitor } from "@/lib/protocols/web/visitor";

/** For a workspace that is not the visitor's, and so has no sidebar to show. */
export default async function NoWorkspace() {
  return (
    <SiteFrame visitor={await currentVisitor()} signOut={signOutAction}>
      <MissingPage />
    </SiteFrame>
  );
}
