import fc from "fast-check";
import katex from "katex";
import { describe, expect, test } from "vitest";
import { parse } from "@/lib/catalog/algebra/parse";
import { statementTex } from "@/lib/catalog/algebra/tex";
import { contentSchema } from "@/lib/catalog/questions";
import { check } from "@/lib/validation";
import { marking, verdict } from "../support/marking";

const mark = (key, typed, fields = {}) => verdict({ type: "expression", key, ...fields }, typed);

/** Lines of `key | answer | answer ...` as pairs. */
const pairs = (text) =>
  text
    .trim()
    .split("\n")
    .flatMap((line) => {
      const [key, ...answers] = line.split(" | ").map((part) => part.trim());
      return answers.map((answer) => [key, answer]);
    });

test.each(
  pairs(String.raw`
    2x+6 | 6+2x | 2(x+3) | 2*x + 6 | (x+3)2 | 2×x+6 | 2·(3+x) | x+x+6 | ２x＋６ | $2\left(x+3\right)$ | 2x--6 | [4x+12]/2
    x^2-1 | (x-1)(x+1) | x²−1 | x**2-1 | x^{2}-1 | -(1-x^2)
    x/2 | 0.5x | 0,5x | ½x | 1/2x | \frac{x}{2} | \frac12 x | x÷2 | .5x | x*2^-1 | 5e-1x
    3/2 | 1 1/2 | 1½ | 1\frac{1}{2} | 1.5
    (x^2-1)/(x-1) | x+1
    1/x+1/y | (x+y)/(xy) | x⁻¹+y⁻¹
    sqrt(x^2) | |x| | abs(x) | \left|x\right| | (x^2)^(1/2) | abs(-x)
    sqrt(8) | 2√2 | 2sqrt2 | \sqrt{8} | 4/√2 | 2^(3/2) | 8^0.5
    x^(1/3) | cbrt(x) | ∛x | \sqrt[3]{x}
    x*sqrt(x) | x^1.5 | sqrt(x^3)
    sin(2x) | 2sin(x)cos(x) | 2 sin x cos x | 2\sin x\cos x | Sin 2x | 2sinxcosx
    1 | sin^2 x+cos^2 x | sin(x)^2+cos(x)^2 | sin²θ+cos²θ | 2sin(30°) | ln e | log 10 | log_2(2) | 0! | cosh(x)^2-sinh(x)^2
    0 | sin(pi) | sin(x)^2+cos(x)^2-1 | x-x
    tan(x) | sin x/cos x | 1/cot x
    arcsin(x) | sin^-1 x | \sin^{-1}(x) | asin(x)
    ln(ab) | ln a+ln b
    ln(x^2) | 2ln|x| | 2ln(x)
    log_2(8x) | 3+log2(x) | 3+ln x/ln 2 | \log_{2}(x)+3 | log₂(8x)
    e^(x+1) | e*e^x | exp(x+1)
    2^(n+1) | 2*2^n | 2·2ⁿ
    n! | n(n-1)!
    1000 | 1000!/999!
    (-1)^n | (-1)^(n+2) | cos(pi n)
    2*pi*r | 2πr | 2\pi r | 2pi r | 2pir
    alpha+beta | β+α | \alpha+\beta
    x_1+x_2 | x₂+x₁ | x_{1}+x_{2} | x1+x2
    m*u | mu
    v_max*t | t v_{max}
    (x+1)^60 | (x^2+2x+1)^30
    x^1000 | (x^500)^2
    2^2000 | 4^1000
    e^1000 | exp(500)^2
    ||x|-1| | abs(1-abs(x))
    sqrt(x-1000) | (x-1000)^(1/2) | sqrt(4x-4000)/2
    y=1-x | x+y=1 | 1-x=y | 2y+2x=2 | y-1=-x | x=1-y
    y=1/x | xy=1
    y=e^x | ln y=x
    x=2 | 2=x | 2x=4 | x^3=8
    x=ln(2) | e^x=2
    x^2+y^2=25 | y^2=25-x^2
    x=2 or x=-2 | x=±2 | x^2=4 | x=-2 or x=2 | |x|=2
    x=1 and y=2 | y=2 and 2x=2
    x>1 | 1<x | -x<-1 | 2x>2 | x-1>0 | x^3>1 | 1/(x-1)>0
    x>=1/3 | 3x≥1 | x\geq\frac{1}{3} | 1/3<=x
    -2<x<2 | |x|<2 | x^2<4 | x>-2 and x<2 | 2>x>-2
    x<-1 or x>1 | x^2>1
    y<=2x+1 | 2x-y>=-1
    x!=3 | x<3 or x>3 | x≠3`),
)("%s is %s", (key, typed) => expect(mark(key, typed)).toBe(1));

test.each(
  pairs(String.raw`
    2x+6 | 2x+3 | 2(x+6) | 2y+6 | 2x+6.0000000000000000001 | 2|x|+6
    x | sqrt(x^2) | |x| | x+10^-40 | arcsin(sin x) | x+2305843009213693951
    1/3 | 0.33 | 0.3333333333333333 | 0.33333333333333333333333333
    sqrt(2) | 1.414 | 1.41421356237 | 1.4142135623730951 | 665857/470832
    pi | 3.14159265358979 | 22/7 | 355/113
    x^1000 | x^1001 | x^999 | x^1000+1 | 2x^1000
    x^-1000 | 0 | x^-1002
    2^2000 | 2^2001 | 2^2000+1
    e^-1000 | 0 | e^-1001
    e^(1000x) | e^(1001x)
    e^(-1000x^2) | 0
    x^500*sin(x) | x^500*cos(x) | x^501*sin(x)
    sin(x) | sin(x)+10^-30 | x | sin(x)+x^-200 | |sin x| | sin(x°)
    |x-1000| | 1000-x
    |x+0.001|+|x| | |2x+0.001|
    |xy| | xy | x|y|
    |x-y| | x-y | |x|-|y|
    ln|x| | ln x
    sqrt(x) | sqrt(-x) | sqrt(|x|)
    sqrt(x^2+y^2) | x+y | |x|+|y|
    ln(a+b) | ln a+ln b
    log(x) | ln(x)
    -x^2 | (-x)^2
    2^(3^2) | (2^3)^2
    x_1 | x_2 | x
    n! | (n-1)! | n
    y=1-x | y=1+x | y>1-x | y^2=(1-x)^2 | 0=0 | y=y | xy=x-x^2
    x=2 | x^2=4 | x=2.000000001 | (x-2)(x-1000000)=0 | (x-2)(x-3.7)^2=0 | y=2 | 1=2 | x>=2 | (x-2)(x-2.001)=0
    x^2=x | x^2/x=1
    x^2+y^2=1 | y=sqrt(1-x^2) | x^2+y^2=2
    x=1 and y=2 | x=1 and y=3 | x=1 or y=2
    x>1 | x>=1 | x<1 | x>1.0000001 | x^2>1 | -x>-1 | x=1 | x>1 and x!=7 | 1<x<1000000
    x>=1 | 1/(x-1)>=0
    x>1/3 | x>0.3333333333
    -2<x<=2 | |x|<2 | |x|<=2 | -2<=x<2
    2+3=5 | 1=1`),
)("%s is not %s", (key, typed) => expect(mark(key, typed)).toBe(0));

test("with positive letters the root of a square is the letter", () => {
  expect(mark("x*sqrt(y)", "sqrt(x^2y)", { positive: true })).toBe(1);
  expect(mark("x*sqrt(y)", "sqrt(x^2y)")).toBe(0);
});

describe.each([
  [
    "expanded",
    "x^2+2x+1 | 1+2x+x^2\n x/2+1 | 0.5x+1 | (1/2)x+1\n y=2x-6 | 2x-6=y\n x^2y-xy^2 | -y^2x+yx^2\n -x-1 | -1-x",
    "x^2+2x+1 | (x+1)^2 | x(x+2)+1 | x^2+x+x+1 | x*x+2x+1\n 4x^2 | (2x)^2\n -x-1 | -(x+1)\n 2x+6 | 2x+2*3",
  ],
  [
    "factored",
    `(x-1)(x+1) | (1+x)(x-1) | -(1-x)(x+1)\n x^2-1 | (x+1)(x-1)\n 2(x+3) | (3+x)2\n (x+1)^2 | (x+1)(x+1)
     (x^2+1)(x-1)(x+1) | (x-1)(x+1)(1+x^2)\n 3xy(x+2y) | 3x(2y+x)y\n (x-y)(x^2+xy+y^2) | (x^2+y^2+xy)(x-y)
     x^2-2 | x^2-2\n 2^2*3 | 2*2*3\n (x-1)(x+2)=0 | 0=(x+2)(x-1)\n (2x+1)(3x-2) | (3x-2)(2x+1)`,
    `(x-1)(x+1) | x^2-1 | 1(x^2-1) | x(x+1)-(x+1)\n x^2-1 | x^2-1\n 2(x+3) | 2x+6\n 4(x+2) | 2(2x+4)
     (x^2+1)(x-1)(x+1) | (x^2+1)(x^2-1)\n 3xy(x+2y) | 3x(xy+2y^2) | xy(3x+6y)\n x^4+4 | x^4+4\n x^2-y^2 | x^2-y^2
     (x+1)(y+1) | xy+x+y+1\n 2^2*3 | 4*3 | 12\n (2x+1)(3x-2) | 6x^2-x-2\n x^20(x+1) | x^21+x^20`,
  ],
  [
    "simplified",
    `2x+6 | 6+2x\n x/2 | 0.5x | (1/2)x\n 2/3 | \\frac{2}{3}\n x+1 | 1+x\n 2sqrt(2) | 2√2\n x^5 | x⁵\n 1/x^2 | x^-2
     (x+1)/(x-1) | (1+x)/(x-1)\n x=2 | 2=x\n x/2+1/2 | (x+1)/2\n 3/2 | 1.5\n -x | -x\n x>3 | 3<x\n 2x/(3y) | (2x)/(3y)`,
    `2x+6 | x+x+6 | 2x+2+4 | 2(x+3) | 2x+6+0 | 2x^1+6\n x/2 | 2x/4\n 2/3 | 4/6\n x+1 | (x^2-1)/(x-1) | 1x+1 | (2x+2)/2
     2sqrt(2) | sqrt(8)\n x^5 | x^2x^3 | x^6/x\n x^6 | (x^2)^3\n 1 | sin(x)^2+cos(x)^2\n 8 | 2^3 | 5+3 | 2*4
     (2x+1)/(x(x+1)) | 1/x+1/(x+1)\n x=2 | x=4/2\n 3 | sqrt(9)\n x^5 | x^(2+3)`,
  ],
])("asked for %s", (form, right, otherwise) => {
  test.each(pairs(right))("%s may be written %s", (key, typed) => expect(mark(key, typed, { form })).toBe(1));
  test.each(pairs(otherwise))("%s written %s is told so", (key, typed) =>
    expect(mark(key, typed, { form })).toBe(`not_${form}`),
  );
  test("a wrong answer is wrong in any form", () => expect(mark("x+1", "(x+2)(x+2)+x", { form })).toBe(0));
});

test("an equation that is to be solved cannot be copied out", () => {
  expect(mark("x=2", "2x+3=7", { form: "simplified" })).toBe("not_solved");
});

test("known answers carry credit and feedback", () => {
  const other_answers = [
    { key: "(x+3)(x-2)", credit: 0.25, feedback: "Mind the signs." },
    { key: "x^2-x-6", credit: 0.5, feedback: "Now factorise it." },
  ];
  const content = { type: "expression", key: "(x-3)(x+2)", form: "factored", other_answers };
  expect(marking(content, "(x-2)(3+x)")).toEqual({ score: 0.25, remarks: [{ text: "Mind the signs." }] });
  expect(marking(content, "x^2-x-6")).toEqual({ score: 0.5, remarks: [{ text: "Now factorise it." }] });
  expect(marking(content, "(x+2)(x-3)")).toEqual({ score: 1 });
});

test.each([
  ["2x+", "ends_early", { text: "+" }],
  ["2(x+3", "not_closed", { text: "(", place: 2 }],
  ["2x+6)", "unexpected", { text: ")", place: 5 }],
  ["2x + * 6", "unexpected", { text: "*", place: 6 }],
  ["2x & 6", "unexpected", { text: "&", place: 4 }],
  ["x2+6", "sign_missing", { text: "2", place: 2 }],
  ["\\href{a}{b}", "unexpected", { text: "\\href", place: 1 }],
  ["2X+6", "wrong_case", { given: "X", wanted: "x" }],
  ["y=2x+6", "no_sign_wanted"],
  ["1/(x-x)", "no_value"],
  ["sqrt(-1)", "no_value"],
  ["1,250x", "ambiguous_comma"],
  [" ", "nothing_typed"],
  ["9^9^9^9", "too_large"],
  ["x^9^9^9", "too_large"],
  ["100000!", "too_large"],
  ["((9!)!)!", "too_large"],
  [`${"(".repeat(400)}x${")".repeat(400)}`, "too_deep"],
  [`${"-".repeat(900)}x`, "too_deep"],
  [`${"√".repeat(900)}x`, "too_deep"],
  ["x+".repeat(600), "too_long"],
  ['import("fs")', "unexpected", { text: '"', place: 8 }],
  ["x.constructor", "unexpected", { text: ".", place: 2 }],
  ["f(x):=2x+6", "unexpected", { text: ":", place: 5 }],
])("%.20s is turned back as %s", (typed, invalid, values = undefined) => {
  expect(marking({ type: "expression", key: "2x+6" }, typed)).toEqual({ invalid, values });
});

test("what is too large to compare is turned back, and never guessed", () => {
  expect(mark("0", "e^(-2000-x^2)")).toBe("cannot_compare");
});

test("numbers are read in the question's language", () => {
  expect(mark("1,125x", "9x/8", { language: "de" })).toBe(1);
  expect(mark("1250x", "1.250x", { language: "de" })).toBe(1);
  expect(mark("1250x", "1,250x", { language: "en" })).toBe(1);
});

test("a key that cannot be read is refused with its place", () => {
  expect(check(contentSchema, { type: "expression", prompt: "?", key: "2(x+3" }).problems).toMatchObject([
    { path: "key", message: "cannot be read. The “(” at character 2 is never closed" },
  ]);
});

test("an expression can be a blank", () => {
  const content = {
    type: "cloze",
    blanks: [
      { type: "expression", key: "2x" },
      { type: "numeric", key: 2 },
    ],
  };
  expect(marking(content, ["x+x", "3"])).toMatchObject({ score: 0.5, parts: [1, 0] });
  expect(marking(content, ["x+", "2"])).toEqual({ invalid: "ends_early", values: { text: "+", blank: 1 } });
});

describe("random expressions", () => {
  /** Each is a pair of texts that are equal by one law of algebra at every level. All have a value everywhere. */
  const { rewritten } = fc.letrec((tie) => {
    const part = tie("rewritten");
    const laws = [
      ([a, p], [b, q]) => [`(${a})+(${b})`, `(${q})+(${p})`],
      ([a, p], [b, q]) => [`(${a})-(${b})`, `-((${q})-(${p}))`],
      ([a, p], [b, q]) => [`(${a})(1+${b})`, `(${p})*(${q})+(${p})`],
      ([a, p], [b, q]) => [`((${a})+(${b}))^2`, `(${p})²+2(${p})(${q})+(${q})²`],
      ([a, p], [b, q]) => [`(${a})/(1+(${b})^2)`, `2(${p})(2+2(${q})^2)^-1`],
      ([a, p]) => [`abs(${a})`, `sqrt((${p})^2)`],
      ([a, p]) => [`sin(2(${a}))`, `2sin(${p})cos(${p})`],
      ([a, p]) => [`ln(2+2(${a})^2)`, `ln(2)+ln((${p})^2+1)`],
    ];
    const leaf = fc.constantFrom("x", "y", "2", "3", "x", "0.5").map((text) => [text, text]);
    const branch = fc.tuple(fc.constantFrom(...laws), part, part).map(([law, a, b]) => law(a, b));
    return { rewritten: fc.oneof({ maxDepth: 3, depthSize: "large" }, leaf, { arbitrary: branch, weight: 4 }) };
  });

  test("are equal to their rewritings", () =>
    fc.assert(
      fc.property(rewritten, ([key, typed]) => void expect(mark(key, typed)).toBe(1)),
      { numRuns: 200 },
    ));

  test("are unequal once anything is added", () => {
    const extras = fc.constantFrom("1", "x/1000", "10^-6", "|y|-y", "sin(x)/100", "x^40");
    fc.assert(
      fc.property(rewritten, extras, ([key, typed], extra) => void expect(mark(key, `${typed}+${extra}`)).toBe(0)),
      { numRuns: 200 },
    );
  });

  test("linear inequalities keep their sense only when the sign follows the multiplier", () => {
    const nonZero = fc.integer({ min: -9, max: 9 }).filter(Boolean);
    fc.assert(
      fc.property(nonZero, fc.integer({ min: -50, max: 50 }), nonZero, (a, b, by) => {
        const scaled = (sign) => mark(`${a}x>${b}`, `${a * by}x${sign}${b * by}`);
        expect([">", "<", ">=", "<="].map(scaled)).toEqual(by > 0 ? [1, 0, 0, 0] : [0, 1, 0, 0]);
      }),
      { numRuns: 30 },
    );
  });

  test("whatever is typed gets a mark or a code, and what is read can be typeset", () => {
    const pieces = [..."xye20.,+-*/^()|!=<√²_ {}°±½", "sin", "log", "\\frac", "\\sqrt", " or ", "99", "pi"];
    const typing = fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((parts) => parts.join(""));
    const forms = fc.constantFrom("any", "expanded", "factored", "simplified");
    fc.assert(
      fc.property(typing, fc.constantFrom("x+1", "y=2x", "sin(x)"), forms, (typed, key, form) => {
        const given = mark(key, typed, { form });
        if (typeof given === "string") return;
        expect([0, 1]).toContain(given);
        katex.renderToString(statementTex(parse(typed, { letters: ["x", "y"] })), { strict: false });
      }),
      { numRuns: 1500 },
    );
  });
});
