/**
 * The dimensions that can be integrated out one at a time, given the others: each is independent of every other, and no
 * item loads on two of them (Gibbons and Hedeker, 1992; Cai, 2010). `loadings` has each item's dimensions.
 */
export function specificDimensions(
  loadings: readonly (readonly number[])[],
  dimensions: number,
  isIndependent: (dimension: number) => boolean,
): number[] {
  const itemsOf = Array.from({ length: dimensions }, (_, at) => loadings.filter((own) => own.includes(at)));
  const smallestFirst = [...itemsOf.keys()].sort((a, b) => (itemsOf[a]?.length ?? 0) - (itemsOf[b]?.length ?? 0));
  const chosen: number[] = [];
  // The largest stays general, so that one always is.
  for (const dimension of smallestFirst.slice(0, -1)) {
    const overlaps = itemsOf[dimension]?.some((own) => own.some((other) => chosen.includes(other)));
    if (isIndependent(dimension) && !overlaps) chosen.push(dimension);
  }
  return chosen.length > 1 ? chosen.sort((a, b) => a - b) : [];
}
