"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

/** A workspace's studio brings a frame of its own, with a sidebar in place of the site's header. */
export function ChooseFrame({ framed, bare }: { framed: ReactNode; bare: ReactNode }) {
  return usePathname().startsWith("/studio/") ? bare : framed;
}
