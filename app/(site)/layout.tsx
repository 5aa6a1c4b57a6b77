import type { ReactNode } from "react";
import { signOutAction } from "@/app/actions/accounts";
import { ChooseFrame } from "@/components/site/choose-frame";
import { SiteFrame } from "@/components/site/site-frame";
import { currentVisitor } from "@/lib/protocols/web/visitor";

export default async function SiteLayout({ children }: { children: ReactNode }) {
  return (
    <ChooseFrame
      bare={children}
      framed={
        <SiteFrame visitor={await currentVisitor()} signOut={signOutAction}>
          {children}
        </SiteFrame>
      }
    />
  );
}
