"use client";

import { useRef } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { useCopy } from "@/components/ui/use-copy";
import type { Integration } from "@/lib/protocols/web/integrations";

interface Props extends Omit<Integration, "id"> {
  name: string;
  purpose: string;
}

export function IntegrationCard({ name, purpose, address, command }: Props) {
  const t = useTranslations("studioControls");
  const block = useRef<HTMLPreElement>(null);
  const [outcome, copy] = useCopy(command, () => block.current && getSelection()?.selectAllChildren(block.current));
  return (
    <li className="card flex flex-col gap-3 p-4 text-sm sm:p-5">
      <div>
        <div className="flex flex-wrap items-baseline justify-between gap-x-4">
          <h3 className="text-base font-semibold">{name}</h3>
          <code className="break-all text-muted">{address}</code>
        </div>
        <p className="text-muted">{purpose}</p>
      </div>
      <div className="flex items-start gap-2">
        <pre ref={block} className="min-w-0 flex-1 rounded-xl bg-sunken px-3 py-2 break-all whitespace-pre-wrap">
          {command}
        </pre>
        <Button variant="secondary" size="small" aria-label={t("copyCommand", { name })} onClick={copy}>
          {t("copy")}
        </Button>
      </div>
      <p role="status" className="text-muted empty:hidden">
        {outcome}
      </p>
    </li>
  );
}
