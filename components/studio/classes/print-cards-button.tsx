"use client";

import { Printer } from "lucide-react";
import { Button } from "@/components/ui/button";

export function PrintCardsButton({ children }: { children: string }) {
  return (
    <Button onClick={() => window.print()}>
      <Printer aria-hidden size={16} />
      {children}
    </Button>
  );
}
