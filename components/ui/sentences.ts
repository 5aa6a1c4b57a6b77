/** A paragraph of those whole sentences that apply. */
export const sentences = (...all: (string | false | undefined)[]): string => all.filter(Boolean).join(" ");
