import type { Messages } from "@/lib/messages";

export interface Key {
  shown: string;
  /** What a screen reader calls it, if not what it shows. */
  name?: keyof Messages["questions"]["expression"]["keys"];
  /** Typed before and after the caret, or around what is selected. */
  before?: string;
  after?: string;
  move?: -1 | 1;
  isBackspace?: boolean;
}

const typing = (shown: string, name?: Key["name"], before = shown, after = ""): Key => ({ shown, name, before, after });
const digits = (...shown: string[]) => shown.map((digit) => typing(digit));

export const letterKey = (letter: string): Key => typing(letter, undefined, letter.replace(/_(.{2,})/, "_{$1}"));

/** In rows of seven. */
export const KEYS: readonly Key[] = [
  ...digits("7", "8", "9"),
  typing("÷", "over", "/"),
  typing("(", "open"),
  typing(")", "close"),
  { shown: "⌫", name: "backspace", isBackspace: true },
  ...digits("4", "5", "6"),
  typing("×", "times"),
  typing("□²", "squared", "^2"),
  typing("□ⁿ", "power", "^"),
  typing("√", "root", "√(", ")"),
  ...digits("1", "2", "3"),
  typing("−", "minus", "-"),
  typing("<", "less"),
  typing(">", "greater"),
  typing("|□|", "absolute", "|", "|"),
  ...digits("0"),
  typing(".", "point"),
  typing("=", "equals"),
  typing("+", "plus"),
  typing("≤", "at_most"),
  typing("≥", "at_least"),
  typing("π", "pi"),
  typing("sin", "sine", "sin(", ")"),
  typing("cos", "cosine", "cos(", ")"),
  typing("tan", "tangent", "tan(", ")"),
  typing("ln", "natural_log", "ln(", ")"),
  typing("log", "log", "log(", ")"),
  { shown: "←", name: "left", move: -1 },
  { shown: "→", name: "right", move: 1 },
];

/** The text and the caret after a key, given the selection from `start` to `end`. */
export function pressed(key: Key, text: string, start: number, end: number): { text: string; caret: number } {
  if (key.move) return { text, caret: Math.max(0, Math.min(text.length, start + key.move)) };
  if (key.isBackspace) {
    const from = start === end ? Math.max(0, start - 1) : start;
    return { text: text.slice(0, from) + text.slice(end), caret: from };
  }
  // The bracket that a function key supplied is stepped over, not doubled.
  const isUnclosed = text.split("(").length > text.split(")").length;
  if (key.before === ")" && text.charAt(end) === ")" && !isUnclosed) return { text, caret: end + 1 };
  const head = text.slice(0, start) + (key.before ?? "") + (key.after ? text.slice(start, end) : "");
  return { text: head + (key.after ?? "") + text.slice(end), caret: head.length };
}
