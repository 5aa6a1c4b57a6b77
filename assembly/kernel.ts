export { addCounts, addListedCounts, foldCounts, multiplyLeaves } from "./counts";
export { addBlockProducts, addProducts, writeExpectations } from "./products";
export { locatePatterns, locateRows } from "./state";

/** The first byte that the kernel's own constants leave free. */
export function heapBase(): usize {
  return __heap_base;
}
