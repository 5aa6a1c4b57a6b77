import type { ReactNode } from "react";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { Visitor } from "@/lib/services/accounts/principal";
import { SiteHeader } from "./site-header";

interface Props {
  visitor: Visitor;
  signOut: FormAction;
  children: ReactNode;
}

export function SiteFrame({ visitor, signOut, children }: Props) {
  return (
    <>
      <SiteHeader visitor={visitor} signOut={signOut} />
      <main id="main" className="mx-auto max-w-5xl space-y-8 px-4 py-6 pb-16 sm:px-6 sm:py-10">
        {children}
      </main>
    </>
  );
}
