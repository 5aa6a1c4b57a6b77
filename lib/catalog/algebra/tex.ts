import { decimalMark } from "../questions/typed-number";
import { bare, type Chain, type Node, type Statement } from "./tree";

const SIGNS = { "=": "=", "≠": "\\ne", "<": "<", "≤": "\\le", ">": ">", "≥": "\\ge" };

const inBrackets = (tex: string) => `\\left(${tex}\\right)`;

const isNumber = (node: Node, digits: string) => node.kind === "number" && node.digits === digits;

function operationTex({ operator, left, right }: Extract<Node, { kind: "operation" }>): string {
  if (operator === "/") return `\\frac{${nodeTex(bare(left))}}{${nodeTex(bare(right))}}`;
  const first = nodeTex(left);
  if (operator === "^") {
    const isPlain = left.kind === "letter" || left.kind === "brackets" || /^[\d.]+$/.test(first);
    return `{${isPlain ? first : inBrackets(first)}}^{${nodeTex(bare(right))}}`;
  }
  const second = right.kind === "negative" ? inBrackets(nodeTex(right)) : nodeTex(right);
  if (operator !== "*") return `${first} ${operator} ${second}`;
  return /^(\{*\d|\\frac)/.test(second) ? `${first} \\cdot ${second}` : `${first} ${second}`;
}

function callTex({ name, of }: Extract<Node, { kind: "call" }>): string {
  if (name === "factorial") return `${nodeTex(of)}!`;
  if (name === "degrees") return `{${nodeTex(of)}}^\\circ`;
  return name === "abs" ? `\\left|${nodeTex(bare(of))}\\right|` : `\\${name}${inBrackets(nodeTex(bare(of)))}`;
}

/** Shows how it was read: what is under a root or a line, and what a function takes. */
export function nodeTex(node: Node): string {
  switch (node.kind) {
    case "number":
      return node.exponent === undefined ? node.digits : inBrackets(`${node.digits} \\times 10^{${node.exponent}}`);
    case "letter":
      return node.name.replace(/_(.+)/, (_, subscript: string) => `_{${subscript.replaceAll("_", "\\_")}}`);
    case "brackets":
      return inBrackets(nodeTex(node.of));
    case "negative":
      return `-${nodeTex(node.of)}`;
    case "root":
      return `\\sqrt${isNumber(node.index, "2") ? "" : `[{${nodeTex(bare(node.index))}}]`}{${nodeTex(bare(node.of))}}`;
    case "log":
      return `\\log_{${nodeTex(bare(node.index))}}${inBrackets(nodeTex(bare(node.of)))}`;
    case "call":
      return callTex(node);
    case "operation":
      return operationTex(node);
  }
}

function chainTex({ sides, signs }: Chain): string {
  const after = signs.map((sign) => ` ${SIGNS[sign]} `);
  return sides.map((side, at) => nodeTex(side) + (after[at] ?? "")).join("");
}

export function statementTex(statement: Statement, language?: string): string {
  const tex = statement.map((chains) => chains.map(chainTex).join("\\text{ and }")).join("\\text{ or }");
  return decimalMark(language) === "," ? tex.replaceAll(".", "{,}") : tex;
}
