"use client";

import { Menu as Base } from "@base-ui/react/menu";
import { useRef, type ComponentProps, type ReactNode } from "react";

interface Props {
  /** What the button that opens it shows. */
  label: ReactNode;
  buttonClassName: string;
  align?: "start" | "end";
  children: ReactNode;
}

export function Menu({ label, buttonClassName, align = "start", children }: Props) {
  // The list stays beside its button, and so within the same landmark.
  const home = useRef<HTMLDivElement>(null);
  return (
    <Base.Root modal={false}>
      <Base.Trigger className={buttonClassName}>{label}</Base.Trigger>
      <div ref={home} className="absolute" />
      <Base.Portal container={home}>
        <Base.Positioner positionMethod="fixed" align={align} sideOffset={6} collisionPadding={16} className="z-20">
          <Base.Popup className="card max-h-(--available-height) w-72 max-w-(--available-width) overflow-y-auto p-1.5 shadow-lg outline-none">
            {children}
          </Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
  );
}

export function MenuLink(props: ComponentProps<"a">) {
  return (
    <Base.LinkItem
      {...props}
      closeOnClick
      className="block truncate rounded-lg px-3 py-2 text-sm -outline-offset-2 data-highlighted:bg-sunken"
    />
  );
}
