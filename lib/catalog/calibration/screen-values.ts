import { findGroupEffect } from "@/lib/engine/diagnostics/group-effects";
import type { CatalogItem } from "../schema";
import { hasVariables, type VariantValues } from "../variables/variant";

/** The variants in which a variable has one value, or is below it. */
interface ValueGroup {
  name: string;
  relation: "is" | "below";
  value: VariantValues[string];
}

export type ValueEffect = ValueGroup & { change: number };

/** With more, no one value has enough answers. */
const MOST_VALUES = 25;

function groupsOf(name: string, variants: readonly VariantValues[]): ValueGroup[] {
  const values = variants.flatMap((variant) => variant[name] ?? []);
  const distinct = [...new Set(values)];
  const numbers = values.filter((value) => typeof value === "number").sort((a, b) => a - b);
  // Below zero, and the lower half.
  const cuts = distinct.length > 2 ? [...new Set([0, numbers[numbers.length >> 1] ?? 0])] : [];
  return [
    ...(distinct.length <= MOST_VALUES ? distinct : []).map((value) => ({ name, relation: "is" as const, value })),
    ...cuts.map((value) => ({ name, relation: "below" as const, value })),
  ];
}

/** Variants calibrate as one item. This finds values with which it is easier or harder than with the others. */
export function findValueEffect(
  { content }: CatalogItem,
  variants: readonly (VariantValues | undefined)[],
  residuals: readonly number[],
): ValueEffect | undefined {
  if (!hasVariables(content)) return undefined;
  const known = variants.flatMap((values, at) => (values ? { values, residual: residuals[at] ?? 0 } : []));
  const all = known.map(({ values }) => values);
  const groups = Object.keys(content.variables ?? {}).flatMap((name) => groupsOf(name, all));
  function isIn({ name, relation, value }: ValueGroup, at: number): boolean {
    const own = all[at]?.[name];
    return relation === "is" ? own === value : Number(own) < Number(value);
  }
  const found = findGroupEffect(
    known.map(({ residual }) => residual),
    groups,
    isIn,
  );
  return found && { ...found.group, change: found.change };
}
