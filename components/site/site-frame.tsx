import type { ReactNode } from "react";
import type { Visitor } from "@/lib/services/accounts/principal";
import { SiteHeader } from "./site-header";

export function SiteFrame({ visitor, children }: { visitor: Visitor; children: ReactNode }) {
  return (
    <>
      <SiteHeader visitor={visitor} />
      <main id="main" className="mx-auto max-w-5xl space-y-8 px-4 py-6 pb-16 sm:px-6 sm:py-10">
        {children}
      </main>
    </>
  );
}
