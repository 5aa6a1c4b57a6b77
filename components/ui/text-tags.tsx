import type { ReactNode } from "react";

// For `t.rich`: what the tags of these names in a message become.

export const strong = (text: ReactNode) => <strong>{text}</strong>;

export const code = (text: ReactNode) => <code>{text}</code>;

/** Read out by a screen reader, and not shown. */
export const unseen = (text: ReactNode) => <span className="sr-only">{text}</span>;
