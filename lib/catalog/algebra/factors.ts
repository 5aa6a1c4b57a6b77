/* Whether a polynomial has a factor with rational coefficients: its roots suggest factors, and exact division tests them. */
import { derivative, primitive, remainder, shareFactor, type Polynomial } from "./polynomial";
import { rational } from "./rational";

interface Complex {
  re: number;
  im: number;
}

const ONE: Complex = { re: 1, im: 0 };
const NOUGHT: Complex = { re: 0, im: 0 };
const less = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });
const times = (a: Complex, b: Complex): Complex => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });

function over(a: Complex, b: Complex): Complex {
  const size = b.re ** 2 + b.im ** 2;
  return times(a, { re: b.re / size, im: -b.im / size });
}

const MOST_STEPS = 200;

/** All at once, by the method of Durand and Kerner. The highest coefficient is 1. */
function rootsOf(terms: readonly number[]): Complex[] {
  const degree = terms.length - 1;
  const radius = Math.max(1, ...terms.slice(0, -1).map((term, at) => Math.abs(term) ** (1 / (degree - at))));
  const roots = Array.from({ length: degree }, (_, at): Complex => {
    const angle = 0.4 + (2 * Math.PI * at) / degree;
    return { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
  });
  const valueAt = (z: Complex) =>
    terms.reduceRight((total, term) => less(times(total, z), { re: -term, im: 0 }), NOUGHT);
  for (let step = 0, moved = Infinity; step < MOST_STEPS && moved > 1e-14 * radius; step++) {
    moved = 0;
    for (const [at, root] of roots.entries()) {
      const spread = roots.reduce(
        (total, other, place) => (place === at ? total : times(total, less(root, other))),
        ONE,
      );
      const move = over(valueAt(root), spread);
      roots[at] = less(root, move);
      moved = Math.max(moved, Math.hypot(move.re, move.im));
    }
  }
  return roots;
}

const isNearlyWhole = ({ re, im }: Complex) => Math.abs(re - Math.round(re)) + Math.abs(im) < 0.01;

export function isReducible(polynomial: Polynomial): boolean {
  if (polynomial.length <= 2) return false;
  if (shareFactor(polynomial, derivative(polynomial))) return true;
  const wholes = primitive(polynomial).map(Number);
  const lead = wholes.at(-1) ?? 1;
  const roots = rootsOf(wholes.map((term) => term / lead));
  const divides = (factor: Complex[]) =>
    factor.every(isNearlyWhole) &&
    remainder(
      polynomial,
      factor.map(({ re }) => rational(BigInt(Math.round(re)))),
    ).length === 0;

  /** Tries `factor` times x less each root from `from` on, and so on up to half of the degree. */
  function extend(factor: Complex[], from: number): boolean {
    if (factor.length > roots.length / 2) return false;
    return roots.slice(from).some((root, at) => {
      const next = [NOUGHT, ...factor].map((term, place) => less(term, times(root, factor[place] ?? NOUGHT)));
      return divides(next) || extend(next, from + at + 1);
    });
  }
  // By Gauss's lemma, the leading coefficient times a monic factor has whole coefficients.
  return extend([{ re: lead, im: 0 }], 0);
}
