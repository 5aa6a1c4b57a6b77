import { useState } from "react";

/** Copies a text, and says how it went. `select` marks the text on the page. */
export function useCopy(text: string, select: () => void, before = ""): [outcome: string, copy: () => void] {
  const [outcome, setOutcome] = useState(before);
  async function copy() {
    select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      // Browsers withhold the clipboard from a site on plain HTTP.
      setOutcome("It is selected; copy it with your keyboard.");
    }
  }
  return [outcome, () => void copy()];
}
