"use client";

import { useId, useRef, useState } from "react";
import { Button } from "./button";

const ONCE = "Copy it now: it cannot be shown again.";

/** A link or key, by default one that is shown once. */
export function CopyField({ label, value, note = ONCE }: { label: string; value: string; note?: string }) {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState(note);

  async function copy() {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(value);
      setOutcome("Copied.");
    } catch {
      // Browsers withhold the clipboard from a site on plain HTTP.
      setOutcome("It is selected; copy it with your keyboard.");
    }
  }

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
        <Button variant="secondary" onClick={() => void copy()}>
          Copy
        </Button>
      </div>
      <p role="status" className="text-sm text-muted">
        {outcome}
      </p>
    </div>
  );
}
