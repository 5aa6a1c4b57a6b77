/* A response to a number line is a text: a point such as `3/4`, or an interval such as `[-2, 3)` or `(2, ∞)`. */

export interface End {
  /** Absent where the interval goes on for ever. */
  at?: string;
  isIncluded: boolean;
}

export const writeInterval = (low: End, high: End): string =>
  `${low.at && low.isIncluded ? "[" : "("}${low.at ?? "-∞"}, ${high.at ?? "∞"}${high.at && high.isIncluded ? "]" : ")"}`;

export function readInterval(text: string): [low: End, high: End] | undefined {
  const [, opener, low = "", high = "", closer] = /^([[(])([^,]{1,40}),([^,]{1,40})([\])])$/.exec(text.trim()) ?? [];
  if (!opener) return undefined;
  const endOf = (written: string, endless: RegExp, isIncluded: boolean): End =>
    endless.test(written.trim()) ? { isIncluded: false } : { at: written.trim(), isIncluded };
  return [endOf(low, /^[-−](∞|inf)$/, opener === "["), endOf(high, /^\+?(∞|inf)$/, closer === "]")];
}
