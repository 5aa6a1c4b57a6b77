"use client";

import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { Button, type ButtonLook } from "./button";

export function PrintButton({
  children,
  variant = "secondary",
}: Pick<ButtonLook, "variant"> & { children: ReactNode }) {
  return (
    <Button variant={variant} className="print:hidden" onClick={() => window.print()}>
      <Printer aria-hidden size={16} />
      {children}
    </Button>
  );
}
