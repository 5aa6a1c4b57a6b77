import type { ReactNode } from "react";
import { ChooseFrame } from "@/components/site/choose-frame";
import { SiteFrame } from "@/components/site/site-frame";
import { currentVisitor } from "@/lib/protocols/web/visitor";

export default async function SiteLayout({ children }: { children: ReactNode }) {
  return <ChooseFrame bare={children} framed={<SiteFrame visitor={await currentVisitor()}>{children}</SiteFrame>} />;
}
