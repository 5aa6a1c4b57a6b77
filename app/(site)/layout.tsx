import type { ReactNode } from "react";
import { SiteHeader } from "@/components/site/site-header";
import { currentVisitor } from "@/lib/protocols/web/visitor";

export default async function SiteLayout({ children }: { children: ReactNode }) {
  return (
    <>
      <SiteHeader visitor={await currentVisitor()} />
      <main id="main" className="mx-auto max-w-5xl space-y-8 px-4 py-6 pb-16 sm:px-6 sm:py-10">
        {children}
      </main>
    </>
  );
}
