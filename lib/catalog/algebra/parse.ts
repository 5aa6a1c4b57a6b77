/* Reads mathematics as people type it, by recursive descent. The result is data: nothing in it is ever run. */
import { tokensOf, type Notation, type Token } from "./tokens";
import { bare, INVERSES, operation, refuse, whole } from "./tree";
import type { Chain, FunctionName, Node, Sign, Statement } from "./tree";

const LONGEST_ANSWER = 1000;
const DEEPEST = 40;

const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const SIGNS: readonly Sign[] = ["=", "≠", "<", "≤", ">", "≥"];

const hasInverse = (name: string): name is keyof typeof INVERSES => Object.hasOwn(INVERSES, name);

function isMinusOne(node: Node): boolean {
  const inner = bare(node);
  return inner.kind === "negative" && inner.of.kind === "number" && inner.of.digits === "1";
}

class Parser {
  private at = 0;
  private depth = 0;
  /** Whether a bar that follows an operand closes an absolute value, or opens another. */
  private isInBars = false;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly plusOrMinus: "+" | "-",
  ) {}

  statement(): Statement {
    const cases: Statement = [];
    do {
      const chains = [this.chain()];
      while (this.take("and")) chains.push(this.chain());
      cases.push(chains);
    } while (this.take("or"));
    if (this.next) this.unexpected();
    return cases;
  }

  private get next(): Token | undefined {
    return this.tokens[this.at];
  }

  private take<Text extends string>(...texts: readonly Text[]): Text | undefined {
    const { kind, text } = this.next ?? {};
    const found = texts.find((wanted) => kind === "symbol" && wanted === (text === "±" ? this.plusOrMinus : text));
    if (found) this.at += 1;
    return found;
  }

  private unexpected(): never {
    const { next } = this;
    if (next) refuse("unexpected", { text: next.text, place: next.place });
    refuse("ends_early", { text: this.tokens.at(-1)?.text ?? "" });
  }

  private deeper(read: () => Node): Node {
    if (++this.depth > DEEPEST) refuse("too_deep");
    const node = read();
    this.depth -= 1;
    return node;
  }

  private chain(): Chain {
    const chain: Chain = { sides: [this.sum()], signs: [] };
    for (let sign = this.take(...SIGNS); sign; sign = this.take(...SIGNS)) {
      chain.signs.push(sign);
      chain.sides.push(this.sum());
    }
    return chain;
  }

  private sum(): Node {
    const term = () => this.signed(() => this.product());
    let node = term();
    for (let sign = this.take("+", "-"); sign; sign = this.take("+", "-")) node = operation(sign, node, term());
    return node;
  }

  private signed(read: () => Node): Node {
    const sign = this.take("+", "-");
    if (!sign) return read();
    const of = this.deeper(() => this.signed(read));
    return sign === "-" ? { kind: "negative", of } : of;
  }

  /** Whether what comes next multiplies what came before, with no sign between. */
  private startsFactor(): boolean {
    const { next } = this;
    if (!next) return false;
    if (next.kind === "symbol")
      return CLOSERS.has(next.text) || next.text === "frac" || (next.text === "|" && !this.isInBars);
    const before = this.tokens[this.at - 1];
    // x2 may mean x², x₂ or 2x; and 2 3 may mean 23 or 6.
    if (next.kind === "number" && before?.kind !== "symbol")
      refuse("sign_missing", { text: next.text, place: next.place });
    return true;
  }

  /** From left to right, as a calculator does: 1/2x is half of x. */
  private product(): Node {
    let node = this.power();
    for (;;) {
      const operator = this.take("*", "/");
      if (!operator && !this.startsFactor()) return node;
      const isFraction = !operator && this.next?.text === "frac";
      const right = operator ? this.signed(() => this.power()) : this.power();
      node =
        isFraction && isMixedNumber(node, right) ? mixedNumber(node, right) : operation(operator ?? "*", node, right);
    }
  }

  private exponent(): Node {
    return this.deeper(() => this.signed(() => this.power()));
  }

  private power(): Node {
    let node = this.operand();
    const mark = this.take("!", "°");
    if (mark) node = { kind: "call", name: mark === "!" ? "factorial" : "degrees", of: node };
    return this.take("^") ? operation("^", node, this.exponent()) : node;
  }

  private enclosed(opener: Token, closer: string): Node {
    const { isInBars } = this;
    this.isInBars = closer === "|";
    const node = this.deeper(() => this.sum());
    this.isInBars = isInBars;
    if (this.take(closer)) return node;
    return this.next ? this.unexpected() : refuse("not_closed", { text: opener.text, place: opener.place });
  }

  private operand(): Node {
    const token = this.next ?? this.unexpected();
    const closer = CLOSERS.get(token.text);
    if (token.kind === "symbol" && !closer && token.text !== "|" && token.text !== "frac") this.unexpected();
    this.at += 1;
    if (token.kind === "number") return token.node;
    if (token.kind === "letter") return { kind: "letter", name: token.text };
    if (token.kind === "function") return this.deeper(() => this.call(token.text));
    if (closer) return { kind: "brackets", of: this.enclosed(token, closer) };
    if (token.text === "|") return { kind: "call", name: "abs", of: this.enclosed(token, "|") };
    return this.deeper(() => operation("/", this.operand(), this.operand()));
  }

  /** In brackets; or else it runs to the next sign or function, as in sin 2x cos x. */
  private argument(): Node {
    if (CLOSERS.has(this.next?.text ?? "")) return this.operand();
    let node = this.signed(() => this.power());
    while (this.next?.kind === "letter") node = operation("*", node, this.power());
    return node;
  }

  private call(name: string): Node {
    if (name === "sqrt" || name === "cbrt") {
      const index = this.next?.text === "[" ? this.operand() : whole(name === "sqrt" ? 2 : 3);
      return { kind: "root", index, of: this.signed(() => this.operand()) };
    }
    const base = name === "log" && this.take("_") ? this.operand() : whole(10);
    const power = this.take("^") && this.signed(() => this.operand());
    const of = this.argument();
    if (power && isMinusOne(power) && hasInverse(name)) return { kind: "call", name: INVERSES[name], of };
    const node = called(name, base, of);
    return power ? operation("^", node, power) : node;
  }
}

function called(name: string, base: Node, of: Node): Node {
  if (name === "log") return { kind: "log", index: base, of };
  if (name === "exp") return { kind: "brackets", of: operation("^", { kind: "letter", name: "e" }, of) };
  return { kind: "call", name: name as FunctionName, of };
}

function wholeIn(node: Node): bigint | undefined {
  const inner = bare(node);
  return inner.kind === "number" && inner.value.bottom === 1n ? inner.value.top : undefined;
}

/** 2\frac{1}{2} is two and a half. */
function isMixedNumber(wholes: Node, part: Node): boolean {
  if (wholes.kind !== "number" || part.kind !== "operation" || part.operator !== "/") return false;
  const top = wholeIn(part.left);
  const bottom = wholeIn(part.right);
  return wholeIn(wholes) !== undefined && top !== undefined && bottom !== undefined && top < bottom;
}

const mixedNumber = (wholes: Node, part: Node): Node => ({ kind: "brackets", of: operation("+", wholes, part) });

/** Throws a `Refusal` that names the place of whatever cannot be read. `x = ±2` is read as its two cases. */
export function parse(typed: string, notation: Notation = {}): Statement {
  if (typed.length > LONGEST_ANSWER) refuse("too_long");
  const tokens = tokensOf(typed, notation);
  if (tokens.length === 0) refuse("nothing_typed");
  const statement = new Parser(tokens, "+").statement();
  if (tokens.some(({ text }) => text === "±")) statement.push(...new Parser(tokens, "-").statement());
  const chains = statement.flat();
  if (chains.length > 1 && chains.some(({ signs }) => signs.length === 0)) refuse("cases_need_signs");
  return statement;
}
