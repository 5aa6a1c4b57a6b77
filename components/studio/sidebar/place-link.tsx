import type { LucideIcon } from "lucide-react";
import { Link } from "@/components/ui/link";

interface Props {
  href: string;
  icon: LucideIcon;
  isCurrent?: boolean;
  children: string;
}

export function PlaceLink({ href, icon: Icon, isCurrent = false, children }: Props) {
  return (
    <Link
      href={href}
      aria-current={isCurrent ? "page" : undefined}
      className="flex min-h-10 items-center gap-2.5 rounded-lg px-2.5 py-1 text-sm font-medium text-muted -outline-offset-2 hover:bg-sunken hover:text-ink aria-[current]:bg-accent-soft aria-[current]:text-accent lg:min-h-8"
    >
      <Icon aria-hidden size={16} className="shrink-0" />
      {children}
    </Link>
  );
}
