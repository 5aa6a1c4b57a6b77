/** How an answer may name an option. A `lookalike` is a letter typed for its twin in another alphabet. */
export const keyStyles = ["letter", "lookalike", "text", "number", "number_from_0"] as const;

export type KeyStyle = (typeof keyStyles)[number];
