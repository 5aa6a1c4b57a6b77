"use client";

import { useId, useRef } from "react";
import { useTranslations } from "#translations";
import { Button } from "./button";
import { useCopy } from "./use-copy";

/** A link or key, by default one that is shown once. */
export function CopyField({ label, value, note }: { label: string; value: string; note?: string }) {
  const t = useTranslations("ui.copy");
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [outcome, copy] = useCopy(value, () => input.current?.select(), note ?? t("shownOnce"));

  return (
    <div className="mt-3 grid w-full gap-1.5 rounded-xl bg-accent-soft p-3 text-left whitespace-normal">
      <label htmlFor={id} className="text-sm font-medium">
        {label}
      </label>
      <div className="flex min-w-0 gap-2">
        <input
          ref={input}
          id={id}
          readOnly
          value={value}
          onFocus={(event) => event.target.select()}
          className="control w-0 min-w-0 flex-1 font-mono text-sm"
        />
        <Button variant="secondary" onClick={copy}>
          {t("copy")}
        </Button>
      </div>
      <p role="status" className="text-sm text-muted">
        {outcome}
      </p>
    </div>
  );
}
