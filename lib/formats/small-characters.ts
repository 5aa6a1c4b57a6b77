const ORDINARY = "0123456789+-−=() ";
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ ";
const LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ ";

/** What the HTML tag `sup` or `sub` shows, in Unicode's own characters; nothing if it has none for this text. */
export function raisedOrLowered(text: string, tag: string): string | undefined {
  const small = Array.from(text, (character) => (tag === "sup" ? RAISED : LOWERED)[ORDINARY.indexOf(character)]);
  return small.includes(undefined) ? undefined : small.join("");
}
