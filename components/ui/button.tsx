import clsx from "clsx";
import type { ComponentProps } from "react";

const variants = {
  primary: "bg-accent text-on-accent hover:bg-accent-hover",
  secondary: "border border-line bg-surface text-ink shadow-xs hover:bg-sunken",
  quiet: "text-muted hover:bg-sunken hover:text-ink",
  danger: "border border-line bg-surface text-bad hover:bg-bad-soft",
};

const sizes = {
  small: "min-h-8 rounded-lg px-2.5 text-sm",
  medium: "min-h-10 rounded-lg px-4 text-sm",
  large: "min-h-12 rounded-xl px-6 text-base",
};

export interface ButtonLook {
  variant?: keyof typeof variants;
  size?: keyof typeof sizes;
  className?: string;
}

export function buttonClass({ variant = "primary", size = "medium", className }: ButtonLook): string {
  const base =
    "inline-flex items-center justify-center gap-2 font-semibold disabled:opacity-50 aria-busy:cursor-progress";
  return clsx(base, variants[variant], sizes[size], className);
}

export function Button({ variant, size, className, type = "button", ...rest }: ButtonLook & ComponentProps<"button">) {
  return <button type={type} className={buttonClass({ variant, size, className })} {...rest} />;
}
