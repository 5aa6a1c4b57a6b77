import { useState } from "react";
import { useTranslations } from "#translations";

/** Copies a text, and says how it went. `select` marks the text on the page. */
export function useCopy(text: string, select: () => void, before = ""): [outcome: string, copy: () => void] {
  const t = useTranslations("ui.copy");
  const [outcome, setOutcome] = useState(before);
  async function copy() {
    select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome(t("copied"));
    } catch {
      // Browsers withhold the clipboard from a site on plain HTTP.
      setOutcome(t("selected"));
    }
  }
  return [outcome, () => void copy()];
}
