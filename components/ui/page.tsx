import type { ReactNode } from "react";
import { ChevronLeft } from "lucide-react";
import { Link } from "./link";

interface HeaderProps {
  title: string;
  back?: { href: string; label: string };
  actions?: ReactNode;
  /** Stays beside the title at any width. */
  figure?: ReactNode;
  children?: ReactNode;
}

export function PageHeader({ title, back, actions, figure, children }: HeaderProps) {
  return (
    <div className="space-y-2">
      {back && (
        <Link
          href={back.href}
          className="-ml-1 inline-flex min-h-6 max-w-full items-center text-sm text-muted hover:text-ink"
        >
          <ChevronLeft aria-hidden size={16} className="shrink-0" />
          <span className="truncate">{back.label}</span>
        </Link>
      )}
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-4">
        <div className="grid min-w-0 flex-1 basis-80 grid-cols-[minmax(0,1fr)_auto] items-center gap-y-2">
          <h1 className="text-2xl font-semibold tracking-tight sm:text-3xl">{title}</h1>
          <div className="pl-4 empty:p-0 sm:row-span-2">{figure}</div>
          {children && <div className="max-w-2xl text-muted max-sm:col-span-2">{children}</div>}
        </div>
        {actions && <div className="flex flex-wrap items-start gap-2">{actions}</div>}
      </div>
    </div>
  );
}

export function Section({
  title,
  note,
  actions,
  children,
}: {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}) {
  return (
    <section className="space-y-3">
      <div className="flex flex-wrap items-end justify-between gap-3">
        <div className="max-w-2xl min-w-0">
          <h2 className="text-lg font-semibold tracking-tight">{title}</h2>
          {note && <p className="text-sm text-muted">{note}</p>}
        </div>
        {actions}
      </div>
      {children}
    </section>
  );
}

export function EmptyState({ title, action, children }: { title: string; action?: ReactNode; children: ReactNode }) {
  return (
    <div className="flex flex-col items-center gap-2 rounded-2xl border border-dashed border-edge px-6 py-10 text-center">
      <p className="font-semibold">{title}</p>
      <p className="max-w-md text-sm text-muted">{children}</p>
      {action && <div className="mt-2">{action}</div>}
    </div>
  );
}

/** A page with one small thing to do, such as signing in. */
export function NarrowPage({ title, lead, children }: { title: string; lead?: ReactNode; children?: ReactNode }) {
  return (
    <div className="card mx-auto max-w-md space-y-5 p-6 sm:mt-8 sm:p-8">
      <div className="space-y-1.5">
        <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
        {lead && <p className="text-muted">{lead}</p>}
      </div>
      {children}
    </div>
  );
}
