import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  title: string;
  badge?: ReactNode;
  isOpen?: boolean;
  children: ReactNode;
}

/** Settings or details that most people do not need, in two columns. */
export function Fold({ title, badge, isOpen, children }: Props) {
  return (
    <details open={isOpen} className="group/fold">
      <summary className="flex min-h-12 list-none items-center gap-3 rounded-2xl px-4 text-sm font-semibold">
        <span className="flex-1">{title}</span>
        {badge}
        <ChevronDown aria-hidden size={16} className="text-muted group-open/fold:rotate-180" />
      </summary>
      <div className="grid items-start gap-4 px-4 pt-1 pb-5 sm:grid-cols-2">{children}</div>
    </details>
  );
}
