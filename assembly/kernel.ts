export { addCounts, addListedCounts, foldCounts, multiplyLeaves } from "./counts";
export { addGradient, addShiftedGradients, addTermProducts, fitFrames, writeMoments } from "./joint/sums";
export { locateAnswers, locateModel, locateRule, locateTable } from "./joint/state";
export { locateTerms } from "./joint/terms";
export { addBlockProducts, addProducts, writeExpectations } from "./products";
export { locatePatterns, locateRows } from "./state";

/** The first byte that the kernel's own constants leave free. */
export function heapBase(): usize {
  return __heap_base;
}
