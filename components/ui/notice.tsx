import clsx from "clsx";
import type { ReactNode } from "react";
import { tones, type Tone } from "./tones";

export function Notice({
  tone = "accent",
  className,
  children,
}: {
  tone?: Tone;
  className?: string;
  children: ReactNode;
}) {
  return (
    <div
      role={tone === "bad" ? "alert" : "status"}
      className={clsx("rounded-xl px-4 py-3 text-sm", tones[tone], className)}
    >
      {children}
    </div>
  );
}
