import { useEffect, useEffectEvent } from "react";

type KeyPress = Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

/** Such as "Mod+Shift+z", where Mod is Ctrl or ⌘. Shift is left out where it only chooses the character, as in "?". */
export function chordOf({ key = "", ctrlKey, metaKey, altKey, shiftKey }: Partial<KeyPress>): string {
  const held = [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shiftKey && /^[a-z]+$/i.test(key) && "Shift"];
  return [...held.filter(Boolean), key.length === 1 ? key.toLowerCase() : key].join("+");
}

const SETTING = "ogive-letter-keys";

/** Speech input can trip shortcuts of one letter, so they can be turned off (WCAG 2.1.4). */
export const letterKeys = {
  areOn: (): boolean => localStorage.getItem(SETTING) === null,
  set: (on: boolean): void => (on ? localStorage.removeItem(SETTING) : localStorage.setItem(SETTING, "off")),
};

/** Shortcuts for the whole page. In a field, the keys that edit text are the field's own; a dialog keeps every key. */
export function useKeys(actions: Record<string, (() => void) | undefined>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const chord = chordOf(event);
    const action = actions[chord];
    if (!action || event.defaultPrevented || event.isComposing || document.querySelector("dialog[open]")) return;
    const isTyping = (event.target as Element).matches("textarea, select, input:not([type=checkbox], [type=radio])");
    if (isTyping ? /^(.|Delete|Backspace|Mod.*\+z)$/.test(chord) : chord.length === 1 && !letterKeys.areOn()) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, []);
}
