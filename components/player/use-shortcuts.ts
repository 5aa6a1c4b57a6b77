import { useEffect, useEffectEvent } from "react";

/** Digits pick options and Enter goes on, unless the key belongs to whatever has the focus. */
export function useShortcuts({ onDigit, onEnter }: { onDigit: (digit: number) => void; onEnter: () => void }): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const target = event.target instanceof Element ? event.target : document.body;
    // In a text of several lines, Enter alone starts the next.
    const needsModifier = target.matches("textarea:read-write");
    if ((event.ctrlKey || event.metaKey) !== needsModifier || event.altKey || event.isComposing) return;
    if (event.key === "Enter") {
      // A held key must not run through the feedback and on into the next question.
      if (!event.repeat && target.closest("a, button, summary")) return;
      event.preventDefault();
      if (!event.repeat) onEnter();
    } else if (/^[1-9]$/.test(event.key) && !event.repeat && !target.matches("input[type=text], textarea, select")) {
      onDigit(Number(event.key));
    }
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    document.addEventListener("keydown", listener);
    return () => document.removeEventListener("keydown", listener);
  }, []);
}
