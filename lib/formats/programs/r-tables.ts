/* The parameter tables of R's packages, as `write.csv` leaves them, in Ogive's own terms. */

/** A row's numbers by their columns' names, in lower case. Empty cells are absent. */
export type Numbers = ReadonlyMap<string, number>;

export interface TableDialect {
  name: string;
  /** The names of its columns of numbers. */
  columns: RegExp;
  recognises(names: readonly string[], hasIds: boolean): boolean;
  /** D, where the package has only one. */
  scaling?: number;
  /** The fields of an item, yet to be checked. */
  fields(numbers: Numbers, model: string | undefined): Record<string, unknown>;
}

/** The values of `prefix1`, `prefix2` and so on, with a hole for any left out; nothing if there are none. */
export function numbered(numbers: Numbers, prefix: string): number[] | undefined {
  const list: number[] = [];
  for (const [name, value] of numbers) {
    const at =
      name.startsWith(prefix) && /^\d+$/.test(name.slice(prefix.length)) ? Number(name.slice(prefix.length)) : 0;
    if (at > 0) list[Math.min(at, 1000) - 1] = value;
  }
  return list.length > 0 ? list : undefined;
}

const irtQ: TableDialect = {
  name: "irtQ",
  columns: /^(par\.\d+|cats)$/,
  recognises: (names) => names.includes("par.1"),
  fields(numbers, model = "") {
    const [a, ...b] = numbered(numbers, "par.") ?? [];
    if (!/^([123]PLM|DRM)$/.test(model)) return { model, a, b: b.slice(0, (numbers.get("cats") ?? Infinity) - 1) };
    const c = model === "3PLM" || model === "DRM" ? (b[1] ?? 0) : 0;
    return { model: model === "DRM" ? undefined : model.slice(0, 3), a, b: b[0], c };
  },
};

/** `coef(simplify = TRUE)$items`: slopes and intercepts, or with `IRTpars`, slopes and difficulties. */
const mirt: TableDialect = {
  name: "mirt",
  columns: /^(a|ak|b|d|g|u)\d*$/,
  recognises: (names, hasIds) =>
    (names.includes("g") && names.includes("u")) ||
    (!hasIds && names.includes("a1") && names.some((name) => /^d\d*$/.test(name))),
  scaling: 1,
  fields(numbers, model) {
    const slopes = numbered(numbers, "a") ?? [numbers.get("a") ?? NaN];
    const ends = { c: numbers.get("g"), d: numbers.get("u") };
    const [a = NaN] = slopes;
    if (numbers.has("a"))
      return { model, a, ...(numbers.has("b") ? { b: numbers.get("b"), ...ends } : { b: numbered(numbers, "b") }) };
    const intercept = numbers.get("d");
    const intercepts = numbered(numbers, "d") ?? [];
    const isPartial = numbers.has("d0");
    if (slopes.length > 1) {
      if (isPartial || (ends.c ?? 0) !== 0 || (ends.d ?? 1) !== 1)
        return { model: "multidimensional, with steps or asymptotes" };
      return { a: slopes, d: intercept ?? intercepts };
    }
    if (intercept !== undefined) return { a, b: -intercept / a, ...ends };
    if (numbered(numbers, "ak")?.some((score, at) => score !== at + 1)) return { model: "nominal" };
    const b = intercepts.map(
      (own, at) => -(own - (isPartial ? (intercepts[at - 1] ?? numbers.get("d0") ?? 0) : 0)) / a,
    );
    return { model: isPartial ? "GPCM" : "GRM", a, b };
  },
};

/** Its modified graded and rating scale items become plain graded and partial-credit ones. */
const catR: TableDialect = {
  name: "catR",
  columns: /^([abcd]|alphaj|bj|lambdaj|(betaj|deltaj|delta|c)\d+)$/,
  recognises: (names, hasIds) =>
    names.some((name) => /^(alphaj|lambdaj|deltaj1)$/.test(name)) ||
    (!hasIds && !names.includes("model") && ["a", "b", "c", "d"].every((name) => names.includes(name))),
  fields(numbers) {
    const a = numbers.get("alphaj");
    const location = numbers.get("bj");
    const step = numbers.get("lambdaj");
    if (numbers.has("b")) return Object.fromEntries(numbers);
    if (step !== undefined) return { model: "PCM", b: numbered(numbers, "delta")?.map((delta) => step + delta) };
    if (location !== undefined) return { model: "GRM", a, b: numbered(numbers, "c")?.map((c) => location - c) };
    if (numbers.has("betaj1")) return { model: "GRM", a, b: numbered(numbers, "betaj") };
    return { model: a === undefined ? "PCM" : "GPCM", a, b: numbered(numbers, "deltaj") };
  },
};

export const rDialects = [irtQ, mirt, catR];
