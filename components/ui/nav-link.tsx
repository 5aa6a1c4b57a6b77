"use client";

import { usePathname } from "next/navigation";
import { Link } from "./link";

/** Marked as current on its own page and those under it. */
export function NavLink({ href, children }: { href: string; children: string }) {
  const isCurrent = usePathname().startsWith(href);
  return (
    <Link
      href={href}
      aria-current={isCurrent ? "page" : undefined}
      className="inline-flex min-h-9 items-center rounded-lg px-2.5 text-sm font-medium whitespace-nowrap text-muted hover:text-ink aria-[current]:bg-sunken aria-[current]:text-ink sm:px-3"
    >
      {children}
    </Link>
  );
}
