import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";

interface Props extends ComponentProps<"button"> {
  label: string;
  icon: LucideIcon;
}

/** With no `onClick` it is disabled, but keeps the focus: a row that has been moved to the top must not drop it. */
export function IconButton({ label, icon: Icon, ...rest }: Props) {
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      aria-disabled={!rest.onClick}
      className="grid size-8 shrink-0 place-items-center rounded-lg text-muted hover:bg-sunken hover:text-ink aria-disabled:pointer-events-none aria-disabled:opacity-35"
      {...rest}
    >
      <Icon aria-hidden size={16} />
    </button>
  );
}
