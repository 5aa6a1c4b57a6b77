/* The ways that people and TeX write each symbol. */
import { INVERSES, TRIGONOMETRIC } from "./tree";

const GREEK_NAMES =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi psi omega";
const GREEK_LETTERS = "αβγδεζηθικλμνξοπρστυφχψω";

const capitalised = (name: string) => name.charAt(0).toUpperCase() + name.slice(1);

export const GREEK = new Map<string, string>([
  ...GREEK_NAMES.split(" ").flatMap((name, at): [string, string][] => [
    [name, GREEK_LETTERS.charAt(at)],
    [capitalised(name), GREEK_LETTERS.charAt(at).toUpperCase()],
  ]),
  ["varepsilon", "ε"],
  ["vartheta", "θ"],
  ["varphi", "φ"],
  ["Pi", "π"],
]);

const PLAIN_FUNCTIONS = [...TRIGONOMETRIC, ...Object.values(INVERSES), "ln", "log", "exp", "abs", "sqrt", "cbrt"];

export const FUNCTIONS = new Map<string, string>([
  ...PLAIN_FUNCTIONS.map((name): [string, string] => [name, name]),
  ...Object.entries({ asin: "arcsin", acos: "arccos", atan: "arctan", cosec: "csc", lg: "log" }),
]);

/** Longer spellings stand before those that they begin with. */
export const SPELLINGS = new Map(
  Object.entries({
    "<=": "≤",
    ">=": "≥",
    "=<": "≤",
    "!=": "≠",
    "<>": "≠",
    "**": "^",
    "+/-": "±",
    "⩽": "≤",
    "⩾": "≥",
    "×": "*",
    "·": "*",
    "⋅": "*",
    "∙": "*",
    "∗": "*",
    "÷": "/",
    "∕": "/",
    "⁄": "/",
    "−": "-",
    "–": "-",
    "—": "-",
    "‐": "-",
    "‑": "-",
    ˆ: "^",
  }),
);

export const SYMBOLS = "+-*/^()[]{}|!°_=≠<≤>≥±";

export const RADICALS = new Map([
  ["√", "sqrt"],
  ["∛", "cbrt"],
]);

export const TEX_SYMBOLS = new Map(
  Object.entries({
    cdot: "*",
    times: "*",
    div: "/",
    pm: "±",
    le: "≤",
    leq: "≤",
    leqslant: "≤",
    ge: "≥",
    geq: "≥",
    geqslant: "≥",
    lt: "<",
    gt: ">",
    ne: "≠",
    neq: "≠",
    vert: "|",
    lvert: "|",
    rvert: "|",
    circ: "°",
    lor: "or",
    land: "and",
    frac: "frac",
    dfrac: "frac",
    tfrac: "frac",
  }),
);

/** TeX that changes only the look. */
export const TEX_LAYOUT = /^(?:\$|\\(?:left|right|[bB]igg?[lr]?|displaystyle|q?quad)(?![a-zA-Z])|\\[,;:! ()[\]])/;
export const TEX_WORD = /^\\(?:text|mathrm|operatorname)\{\s*([a-zA-Z]+)\s*\}/;
