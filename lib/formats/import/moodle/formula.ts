/* The arithmetic of Moodle's calculated questions, worked out without running any of the file as code. */
import { quote } from "@/lib/validation";
import { unfit } from "../question";

type Calculation = (...values: number[]) => number;

const AS_IN_JAVASCRIPT =
  "abs acos acosh asin asinh atan atan2 atanh ceil cos cosh exp expm1 floor log10 log1p max min pow sin sinh sqrt tan tanh";

const functions = new Map<string, Calculation>([
  ...AS_IN_JAVASCRIPT.split(" ").map((name) => [name, Reflect.get(Math, name) as Calculation] as const),
  ["pi", () => Math.PI],
  ["log", (x = NaN, base = Math.E) => Math.log(x) / Math.log(base)],
  ["fmod", (x = NaN, y = NaN) => x % y],
  ["deg2rad", (x = NaN) => (x * Math.PI) / 180],
  ["rad2deg", (x = NaN) => (x * 180) / Math.PI],
  [
    "round",
    (x = NaN, places = 0) =>
      (Math.sign(x) * Math.round(Number((Math.abs(x) * 10 ** places).toPrecision(15)))) / 10 ** places,
  ],
]);

const LONGEST = 2000;

export function evaluate(formula: string): number {
  const fail = () => unfit(`its formula ${quote(formula)} cannot be worked out`);
  const tokens =
    formula.length > LONGEST
      ? fail()
      : (formula.match(/(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|\w+|\*\*|\S/gi) ?? []).reverse();
  const take = (...wanted: string[]) => (wanted.includes(tokens.at(-1) ?? "") ? tokens.pop() : undefined);

  function atom(): number {
    const token = tokens.pop() ?? "";
    if (/^[\d.]/.test(token)) return Number(token);
    const apply = token === "(" ? undefined : (take("(") && functions.get(token)) || fail();
    const values = tokens.at(-1) === ")" ? [] : [sum()];
    while (apply && take(",")) values.push(sum());
    return take(")") ? (apply ? apply(...values) : (values[0] ?? NaN)) : fail();
  }
  function signed(): number {
    const sign = take("-", "+");
    if (sign) return sign === "-" ? -signed() : signed();
    const base = atom();
    return take("**") ? base ** signed() : base;
  }
  function product(): number {
    let value = signed();
    for (let sign; (sign = take("*", "/", "%"));)
      value =
        sign === "*" ? value * signed() : sign === "/" ? value / signed() : Math.trunc(value) % Math.trunc(signed());
    return value;
  }
  function sum(): number {
    let value = product();
    for (let sign; (sign = take("+", "-"));) value += sign === "+" ? product() : -product();
    return value;
  }
  const value = sum();
  return tokens.length === 0 && Number.isFinite(value) ? value : fail();
}
