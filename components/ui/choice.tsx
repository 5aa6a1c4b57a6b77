import type { ComponentProps, ReactNode } from "react";

/** A checkbox or radio button with its label. */
export function Choice({ children, type = "checkbox", ...input }: { children: ReactNode } & ComponentProps<"input">) {
  return (
    <label className="flex min-h-7 items-start gap-2.5 py-0.5 text-sm">
      <input type={type} className="mt-0.5 size-4 shrink-0" {...input} />
      <span className="min-w-0">{children}</span>
    </label>
  );
}
