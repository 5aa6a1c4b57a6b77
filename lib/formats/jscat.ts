/* The names that jsCAT gives to items' parameters and to a test's options. */
import { isRecord } from "@/lib/validation";

export const parameterNames = { discrimination: "a", difficulty: "b", guessing: "c", slipping: "d" } as const;

/** Only an item with no `b` of its own, since any other may have a `difficulty` that is a label. */
export function withOwnNames(item: Record<string, unknown>): Record<string, unknown> {
  if (item.b !== undefined || item.difficulty === undefined) return item;
  const renamed = Object.entries(parameterNames).map(([theirs, own]) => [own, item[own] ?? item[theirs]] as const);
  return { ...item, ...Object.fromEntries(renamed) };
}

/** In any case, and with `MLE` for `ML` and `WLE` for `WL`. */
export const methodName = (name: string): string =>
  name
    .trim()
    .toUpperCase()
    .replace(/^([MW]L)E$/, "$1");

const ownMethods = (given: unknown): unknown =>
  Array.isArray(given) ? given.map(ownMethods) : typeof given === "string" ? methodName(given) : given;

const criteria = new Map([
  ["mfi", "MFI"],
  ["closest", "bOpt"],
  ["middle", "bOpt"],
  ["random", "random"],
  ["fixed", "sequential"],
]);

/** The options of jsCAT's `Cat`. They may stand beside the parts of a design, such as `stop`. */
export interface CatOptions {
  method?: string;
  itemSelect?: string;
  nStartItems?: number;
  startSelect?: string;
  theta?: number;
  minTheta?: number;
  maxTheta?: number;
  priorDist?: "norm" | "unif";
  priorPar?: readonly number[];
}

const CAT_OPTIONS = /^(method|(item|start)Select|nStartItems|theta|m(in|ax)Theta|prior(Dist|Par))$/;

function fromCatOptions(given: Record<string, unknown>): Record<string, unknown> {
  const { method = "MLE", itemSelect = "MFI", nStartItems, startSelect = "middle", theta = 0 } = given;
  const { minTheta = -6, maxTheta = 6, priorDist = "norm", priorPar } = given;
  const criterion = (name: unknown) => criteria.get(String(name).toLowerCase()) ?? name;
  const usual = priorDist === "unif" ? [-4, 4] : [0, 1];
  const [first, second] = Array.isArray(priorPar) ? (priorPar as unknown[]) : usual;
  const normal = { type: priorDist === "norm" ? "normal" : priorDist, mean: first, sd: second };
  const prior = priorDist === "unif" ? { type: "uniform", min: first, max: second } : normal;
  const pretest = nStartItems ? { items: nStartItems, criterion: criterion(startSelect) } : undefined;
  const parts = {
    estimate: { method, range: [minTheta, maxTheta], prior: (given.priorDist ?? priorPar) ? prior : undefined },
    select: { criterion: criterion(itemSelect) },
    start: { theta, pretest },
  };
  const merged = Object.entries(parts).map(([name, part]) => {
    const own = given[name] ?? {};
    return [name, isRecord(own) ? { ...part, ...own } : own] as const;
  });
  return Object.fromEntries([...Object.entries(given).filter(([name]) => !CAT_OPTIONS.test(name)), ...merged]);
}

/** A design, yet to be checked, in Ogive's own names. */
export function designInOwnNames(given: unknown): unknown {
  if (!isRecord(given) || "type" in given) return given;
  const design = Object.keys(given).some((name) => CAT_OPTIONS.test(name)) ? fromCatOptions(given) : given;
  const { estimate } = design;
  if (!isRecord(estimate)) return design;
  const methods = ["method", "final", "subscore"].flatMap((stage) =>
    stage in estimate ? [[stage, ownMethods(estimate[stage])] as const] : [],
  );
  return { ...design, estimate: { ...estimate, ...Object.fromEntries(methods) } };
}
