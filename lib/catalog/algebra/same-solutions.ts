/* Equations and inequalities are the same if they hold for the same values. */
import { seededRandom } from "@/lib/engine/random";
import { boundariesOf } from "./boundaries";
import { estimate, exactly, isOutOfRange, isUndefined, mayBeZero, type Estimate, type Point } from "./estimate";
import { haveSameValue } from "./same-value";
import { landmarksIn, samplesFor, type Domain } from "./samples";
import { allNodes, CONSTANTS, operation, refuse, sidesOf, variablesIn, whole } from "./tree";
import type { Node, Sign, Statement } from "./tree";

interface Comparison {
  left: Node;
  right: Node;
  sign: Sign;
  /** Left less right. */
  gap: Node;
}

type Cases = Comparison[][];

const MIRRORED = { "=": "=", "≠": "≠", "<": ">", "≤": "≥", ">": "<", "≥": "≤" } as const;
const HOLDS_AT: Record<Sign, number[]> = { "=": [0], "≠": [-1, 1], "<": [-1], "≤": [-1, 0], ">": [1], "≥": [0, 1] };
const MOST_COMPARISONS = 8;

function casesOf(statement: Statement): Cases {
  const cases = statement.map((chains) =>
    chains.flatMap(({ sides, signs }) =>
      signs.flatMap((sign, at) => {
        const left = sides[at];
        const right = sides[at + 1];
        return left && right ? { left, right, sign, gap: operation("-", left, right) } : [];
      }),
    ),
  );
  return cases.flat().length > MOST_COMPARISONS ? refuse("too_long") : cases;
}

/** The same expression in other letters. */
function primed(node: Node): Node {
  if (node.kind === "number") return node;
  if (node.kind === "letter") return CONSTANTS.has(node.name) ? node : { ...node, name: `${node.name}'` };
  if (node.kind === "operation") return { ...node, left: primed(node.left), right: primed(node.right) };
  return "index" in node
    ? { ...node, index: primed(node.index), of: primed(node.of) }
    : { ...node, of: primed(node.of) };
}

/** The sign of the number that one is times the other, if there is such a number: f(x)g(x') = g(x)f(x'). */
function signOfRatio(f: Node, g: Node, domain: Domain): number | undefined {
  if (!haveSameValue(operation("*", f, primed(g)), operation("*", g, primed(f)), domain)) return undefined;
  for (const { point } of samplesFor([f, g], domain)) {
    const values = [estimate(f, point), estimate(g, point)];
    if (values.every((y) => !isUndefined(y) && !mayBeZero(y)))
      return values.reduce((sign, { value }) => sign * Math.sign(value), 1);
  }
  return undefined;
}

/** Whether one is the other with terms moved across, or both sides multiplied by a number. */
function isRearranged(a: Comparison, b: Comparison, domain: Domain): boolean {
  const isSame = (first: Node, second: Node) => haveSameValue(first, second, domain);
  const isStraight = a.sign === b.sign;
  const isMirrored = a.sign === MIRRORED[b.sign];
  if (isStraight && isSame(a.left, b.left) && isSame(a.right, b.right)) return true;
  if (isMirrored && isSame(a.left, b.right) && isSame(a.right, b.left)) return true;
  // Any true sum would otherwise pass for any other.
  if ((!isStraight && !isMirrored) || variablesIn(a.gap).length === 0 || isSame(a.gap, whole(0))) return false;
  const sign = signOfRatio(a.gap, b.gap, domain);
  return sign !== undefined && (sign > 0 ? isStraight : isMirrored);
}

function pairOff<Item>(first: Item[], second: Item[], matches: (a: Item, b: Item) => boolean): boolean {
  if (first.length !== second.length) return false;
  const free = new Set(second);
  return first.every((a) => {
    const partner = [...free].find((b) => matches(a, b));
    return partner !== undefined && free.delete(partner);
  });
}

/** Nothing if a value is out of range. */
function holds(cases: Cases, valueOf: (gap: Node) => Estimate): boolean | undefined {
  const values = cases.map((all) => all.map(({ gap, sign }) => ({ y: valueOf(gap), sign })));
  if (values.flat().some(({ y }) => isOutOfRange(y))) return undefined;
  return values.some((all) =>
    all.every(({ y, sign }) => HOLDS_AT[sign].includes(mayBeZero(y) ? 0 : Math.sign(y.value))),
  );
}

const SIZES = [1e-9, 1e-4, 0.01, 0.1, 0.3, 0.6, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 25, 50, 100, 1e3, 1e4, 1e6, 1e9];
/** The sizes of the other letters, on each line along which one letter runs. */
const OFFSETS = [0.7, -0.7, 4, -4, 30, -30];
/** Nodes evaluated, which keeps the worst case to some tens of milliseconds. */
const MOST_WORK = 150_000;

/** Along lines parallel to each axis, they must hold at the same boundaries and on the same stretches between. */
function holdAlike(first: Cases, second: Cases, domain: Domain): boolean {
  const gaps = [...first, ...second].flat().map(({ gap }) => gap);
  const costs = new Map(gaps.map((gap) => [gap, allNodes(gap).length]));
  let work = 0;
  function valueAt(gap: Node, point: Point): Estimate {
    work += costs.get(gap) ?? 0;
    return work > MOST_WORK ? refuse("cannot_compare") : estimate(gap, point);
  }

  const names = variablesIn(...gaps);
  const sizes = [...SIZES, ...landmarksIn(gaps).flatMap((size) => [size, 2 * size])];
  const grid = [...new Set(domain.positive ? sizes : [0, ...sizes, ...sizes.map((size) => -size)])].sort(
    (a, b) => a - b,
  );
  const random = seededRandom("lines");
  const seen = new Set<boolean>();
  for (const offset of names.length > 1 ? OFFSETS : [0]) {
    for (const running of names) {
      const fixed = () => (domain.positive ? Math.abs(offset) : offset) * (0.2 + random());
      const point = new Map(names.map((name) => [name, exactly(fixed())]));
      const along = (x: Estimate) => point.set(running, x);
      const edges = gaps.flatMap((gap) => boundariesOf((x) => valueAt(gap, along(exactly(x))), grid));
      const stops = [...edges, ...grid.map(exactly)].sort((a, b) => a.value - b.value);
      const between = stops.slice(1).map(({ value }, at) => exactly((value + (stops[at]?.value ?? 0)) / 2));
      const isOffEdge = ({ value }: Estimate) => edges.every((edge) => Math.abs(edge.value - value) > 4 * edge.error);
      for (const x of [...edges, ...between.filter(isOffEdge)]) {
        const a = holds(first, (gap) => valueAt(gap, along(x)));
        const b = holds(second, (gap) => valueAt(gap, along(x)));
        if (a === undefined || b === undefined) continue;
        if (a !== b) return false;
        seen.add(a);
      }
    }
  }
  // Two that were never seen to hold, or never to fail, may differ where nobody looked.
  return seen.size === 2;
}

export function haveSameSolutions(key: Statement, answer: Statement, domain: Domain): boolean {
  const wanted = casesOf(key);
  const given = casesOf(answer);
  if (pairOff(wanted, given, (all, others) => pairOff(all, others, (a, b) => isRearranged(a, b, domain)))) return true;
  return variablesIn(...sidesOf(key)).length > 0 && holdAlike(wanted, given, domain);
}
