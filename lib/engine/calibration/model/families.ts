/* The response functions over a whole grid at once. Step or threshold j has the logit `eta + intercepts[j]`. */

export interface Logits {
  /** The slopes times theta, at each point. */
  eta: Float64Array;
  intercepts: Float64Array;
  c: number;
  d: number;
}

/** Where derivatives go: each category has `size` rows, of which those for the intercepts, c and d begin at `first`. */
export interface ScoreRows {
  scores: Float64Array;
  size: number;
  first: number;
}

/** Fills the table of probabilities, and the derivatives of their logs that are not 0. */
export type Family = (logits: Logits, table: Float64Array, rows?: ScoreRows) => void;

/** Keeps every probability and its reciprocal finite. */
const odds = (z: number) => Math.exp(Math.min(300, Math.max(-300, z)));

const dichotomous: Family = ({ eta, intercepts, c, d }, table, rows) => {
  const points = eta.length;
  const intercept = intercepts[0] ?? 0;
  for (let q = 0; q < points; q++) {
    const ratio = odds((eta[q] ?? 0) + intercept);
    const falling = 1 / (1 + ratio);
    const rising = ratio * falling;
    const wrong = (table[q] = 1 - d + (d - c) * falling);
    const right = (table[points + q] = c + (d - c) * rising);
    if (!rows) continue;
    for (let i = rows.first; i < rows.size; i++) {
      const change = i === rows.first ? (d - c) * rising * falling : i === rows.first + 1 ? falling : rising;
      rows.scores[i * points + q] = -change / wrong;
      rows.scores[(rows.size + i) * points + q] = change / right;
    }
  }
};

/** A category is the product of its two thresholds' chances and a constant, so that no digits cancel in the tails. */
const graded: Family = ({ eta, intercepts }, table, rows) => {
  const points = eta.length;
  table.fill(1, 0, points);
  for (let j = 0; j < intercepts.length; j++) {
    const intercept = intercepts[j] ?? 0;
    const gapBelow = (intercepts[j - 1] ?? Infinity) - intercept;
    const gapAbove = intercept - (intercepts[j + 1] ?? -Infinity);
    const share = -Math.expm1(-gapAbove);
    const fromBelow = 1 / Math.expm1(gapBelow);
    const fromAbove = 1 / Math.expm1(gapAbove);
    for (let q = 0; q < points; q++) {
      const ratio = odds((eta[q] ?? 0) + intercept);
      const falling = 1 / (1 + ratio);
      table[j * points + q] = (table[j * points + q] ?? 0) * falling;
      table[(j + 1) * points + q] = ratio * falling * share;
      if (!rows) continue;
      const at = (j * rows.size + rows.first + j) * points + q;
      rows.scores[at] = -ratio * falling - fromBelow;
      rows.scores[at + rows.size * points] = falling + fromAbove;
    }
  }
};

const partialCredit: Family = ({ eta, intercepts }, table, rows) => {
  const points = eta.length;
  const steps = intercepts.length;
  const terms = new Float64Array(steps + 1);
  for (let q = 0; q < points; q++) {
    let peak = (terms[0] = 0);
    for (let j = 0; j < steps; j++)
      peak = Math.max(peak, (terms[j + 1] = (terms[j] ?? 0) + (eta[q] ?? 0) + (intercepts[j] ?? 0)));
    let total = 0;
    for (let k = 0; k <= steps; k++) total += terms[k] = odds((terms[k] ?? 0) - peak);
    let atLeast = 0;
    for (let j = steps; j >= 0; j--) {
      atLeast += table[j * points + q] = (terms[j] ?? 0) / total;
      if (!rows || j === 0) continue;
      for (let k = 0; k <= steps; k++)
        rows.scores[(k * rows.size + rows.first + j - 1) * points + q] = (k >= j ? 1 : 0) - atLeast;
    }
  }
};

export const families = { dichotomous, graded, partialCredit };

export type FamilyName = keyof typeof families;
