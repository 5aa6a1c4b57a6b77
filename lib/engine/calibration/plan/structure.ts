import { specificDimensions } from "../../joint/tiers";
import type { CalibrationOptions } from "../options";

/** The dimensions of a model, and how they stand to each other. */
export interface Structure {
  names: string[];
  /** The ids of each one's items. Absent with one dimension, and in an exploratory model. */
  members?: Set<string>[];
  /** Those whose correlations with each other are estimated. */
  correlated: Set<number>;
  /** Those whose spread is estimated, and on which an item has the same slope as on the first. */
  testlets: Set<number>;
  /** Those that are integrated out one at a time. */
  specific: number[];
}

const GENERAL = "General";

export const isJointlyFitted = ({ dimensions, factors, testlets }: CalibrationOptions): boolean =>
  (dimensions ?? factors ?? testlets) !== undefined;

export function structureOf(options: CalibrationOptions, itemIds: readonly string[], isJoint: boolean): Structure {
  const { factors, testlets, correlated = !testlets } = options;
  const listed = testlets
    ? [[GENERAL, itemIds] as const, ...Object.entries(testlets)]
    : factors && Object.entries(factors);
  if (!isJoint || !listed) {
    const names = Array.from({ length: isJoint ? (options.dimensions ?? 2) : 1 }, (_, at) => `F${at + 1}`);
    return { names, correlated: new Set(), testlets: new Set(), specific: [] };
  }
  const names = listed.map(([name]) => name);
  const members = listed.map(([, ids]) => new Set(ids));
  const all = names.map((_, at) => at);
  const together = all.filter((at) => (Array.isArray(correlated) ? correlated.includes(names[at] ?? "") : correlated));
  const loadings = itemIds.map((id) => all.filter((at) => members[at]?.has(id)));
  return {
    names,
    members,
    correlated: new Set(together),
    testlets: new Set(testlets ? all.slice(1) : []),
    specific: specificDimensions(loadings, names.length, (at) => !together.includes(at)),
  };
}
