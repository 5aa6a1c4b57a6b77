import Fraction from "fraction.js";

export type Values = Record<string, Fraction>;

/** The TeX between dollar signs in a Markdown text, in order. */
export const texSpans = (markdown: string) =>
  [...markdown.matchAll(/(\$\$?)([^$]+)\1/g)].map(([, , tex = ""]) => tex.trim());

/** Plain arithmetic for the school TeX of the course. A box to fill in becomes the unknown x. */
const toPlain = (tex: string) =>
  tex
    .replace(/(\d+)\\d?frac\{(\d+)\}\{(\d+)\}/g, "($1+$2/$3)")
    .replace(/\\d?frac\{([^{}]+)\}\{([^{}]+)\}/g, "(($1)/($2))")
    .replace(/([\d.]+)\\%/g, "($1/100)")
    .replace(/\\times|×/g, "*")
    .replaceAll("\\div", "/")
    .replaceAll("\\square", "x");

export const lettersOf = (tex: string) => [...new Set(toPlain(tex).match(/[a-z]/gi))];

export const isNumber = (tex: string) => /^[-+*/^().\d\s]+$/.test(toPlain(tex));

export const isStatement = (tex: string) => /[<=>]/.test(tex);

/** Evaluates by recursive descent, and throws on anything it does not understand. */
export function evaluate(tex: string, values: Values = {}): Fraction {
  const tokens: string[] = toPlain(tex).match(/\d+(\.\d+)?|\S/g) ?? [];
  const take = (token: string) => tokens[0] === token && Boolean(tokens.shift());

  function sum(): Fraction {
    let value = product();
    for (;;) {
      if (take("+")) value = value.add(product());
      else if (take("-")) value = value.sub(product());
      else return value;
    }
  }

  function product(): Fraction {
    let value = power();
    for (;;) {
      if (take("/")) value = value.div(power());
      else if (take("*") || /^[a-z(]/i.test(tokens[0] ?? "")) value = value.mul(power());
      else return value;
    }
  }

  function power(): Fraction {
    if (take("-")) return power().neg();
    const base = atom();
    return take("^") ? base.pow(atom()) : base;
  }

  function atom(): Fraction {
    const token = tokens.shift() ?? "";
    if (/^\d/.test(token)) return new Fraction(token);
    const value = token === "(" ? sum() : values[token];
    if (!value || (token === "(" && !take(")"))) throw new Error(`Cannot read "${token}" in ${tex}`);
    return value;
  }

  const value = sum();
  if (tokens.length > 0) throw new Error(`Cannot read "${tokens[0]}" in ${tex}`);
  return value;
}

/** Whether every link of a chain such as `a < b = c` is true. */
export function holds(statement: string, values: Values = {}) {
  const signs = statement.match(/[<=>]/g);
  if (!signs) throw new Error(`Not a statement: ${statement}`);
  const sides = statement.split(/[<=>]/);
  return signs.every((sign, index) => {
    const order = evaluate(sides[index] ?? "", values).compare(evaluate(sides[index + 1] ?? "", values));
    return sign === (order < 0 ? "<" : order > 0 ? ">" : "=");
  });
}

/** The course's expressions are at most quadratic in two letters, so agreement on a 3 by 3 grid proves an identity. */
export function alwaysHolds(statement: string, values: Values = {}): boolean {
  const free = lettersOf(statement).find((letter) => !values[letter]);
  if (!free) return holds(statement, values);
  return [-3, 5, 7].every((point) => alwaysHolds(statement, { ...values, [free]: new Fraction(point) }));
}

/** The root of an equation that is linear in its one letter. */
export function solveLinear(equation: string) {
  const [left, right] = equation.split("=");
  const [letter = "x"] = lettersOf(equation);
  const gapAt = (point: number) => evaluate(`(${left}) - (${right})`, { [letter]: new Fraction(point) });
  return gapAt(0).div(gapAt(0).sub(gapAt(1)));
}
