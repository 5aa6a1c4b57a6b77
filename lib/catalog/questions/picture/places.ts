/** A text that is one image and nothing else. Its groups are the description and the address. */
export const IMAGE = /^\s*!\[((?:\\.|[^\\\]])*)\]\(<?([^\s>]+?)>?(?: "[^"]*")?\)\s*$/;

/** Places this near in height, in per cent, are on one line. */
const LINE_HEIGHT = 10;

/** They are numbered as a page is read, so that the order in which the author made them tells nothing. */
export const inReadingOrder = <Place extends { x: number; y: number }>(places: readonly Place[]): Place[] =>
  places.toSorted((a, b) => Math.round(a.y / LINE_HEIGHT) - Math.round(b.y / LINE_HEIGHT) || a.x - b.x || a.y - b.y);
