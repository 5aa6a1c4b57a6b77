/* Word's equations as TeX (Office Math, ECMA-376 part 1, 22.1). */
import { child, elements, textOf, type XmlElement } from "../../xml";
import { switchAt, valueAt } from "./elements";

const escapes: Record<string, string | undefined> = { "\\": "\\backslash ", "^": "\\char94 ", "~": "\\sim ", "−": "-" };

const escaped = (text: string) => text.replace(/[\\^~−{}%#&_$]/g, (mark) => escapes[mark] ?? `\\${mark}`);

const FUNCTIONS = /^(arc)?(sin|cos|tan)$|^(sin|cos|tan|cot)h$|^(cot|sec|csc|log|ln|lg|exp|lim|min|max|det)$/;

function run(node: XmlElement): string {
  const text = elements(node, "t").map(textOf).join("");
  if (FUNCTIONS.test(text)) return `\\${text} `;
  const [own] = elements(node, "rPr");
  const isWords = switchAt(own, "nor") === true || /\p{L}{2} \p{L}/u.test(text);
  if (isWords) return `\\text{${text.replace(/[{}%#&_$]/g, "\\$&").replace(/[\\^~]/g, " ")}}`;
  return valueAt(own, "sty") === "p" && /^[a-z]+$/i.test(text) ? `\\mathrm{${text}}` : escaped(text);
}

const operators: Record<string, string | undefined> = {
  "∑": "\\sum",
  "∏": "\\prod",
  "∫": "\\int",
  "∬": "\\iint",
  "∭": "\\iiint",
  "∮": "\\oint",
  "⋃": "\\bigcup",
  "⋂": "\\bigcap",
};

/** By the combining character that Word names. */
const accents: Record<string, string | undefined> = {
  "\u0300": "grave",
  "\u0301": "acute",
  "\u0303": "tilde",
  "\u0304": "bar",
  "\u0305": "overline",
  "\u0307": "dot",
  "\u0308": "ddot",
  "\u030c": "check",
  "\u20d7": "overrightarrow",
  "\u20d6": "overleftarrow",
  "\u20e1": "overleftrightarrow",
};

const brackets: Record<string, string | undefined> = {
  "": ".",
  "{": "\\{",
  "}": "\\}",
  "‖": "\\|",
  "〈": "\\langle ",
  "〉": "\\rangle ",
  "⟨": "\\langle ",
  "⟩": "\\rangle ",
};

const bracket = (character: string) => brackets[character] ?? character;

type Part = (name: string) => string;

function delimited(node: XmlElement): string {
  const setting = (name: string, usual: string) => valueAt(node, "dPr", name) ?? usual;
  const inner = elements(node, "e")
    .map(texOf)
    .join(escaped(setting("sepChr", "|")));
  return `\\left${bracket(setting("begChr", "("))}${inner}\\right${bracket(setting("endChr", ")"))}`;
}

function withLimits(node: XmlElement, part: Part): string {
  const sign = valueAt(node, "naryPr", "chr") ?? "∫";
  const limit = (mark: string, name: string) => (part(name) ? `${mark}{${part(name)}}` : "");
  return `${operators[sign] ?? escaped(sign)}${limit("_", "sub")}${limit("^", "sup")}{${part("e")}}`;
}

function fraction(node: XmlElement, part: Part): string {
  const type = valueAt(node, "fPr", "type");
  if (type === "lin" || type === "skw") return `{${part("num")}}/{${part("den")}}`;
  return `${type === "noBar" ? "\\genfrac{}{}{0pt}{}" : "\\frac"}{${part("num")}}{${part("den")}}`;
}

function grouped(node: XmlElement, part: Part): string {
  const sign = valueAt(node, "groupChrPr", "chr") ?? "⏟";
  const command = new Map([
    ["⏟", "underbrace"],
    ["⏞", "overbrace"],
    ["→", "xrightarrow"],
    ["←", "xleftarrow"],
  ]).get(sign);
  return command ? `\\${command}{${part("e")}}` : `\\overset{${part("e")}}{${escaped(sign)}}`;
}

const rowsOf = (rows: readonly string[], environment: string) =>
  `\\begin{${environment}}${rows.join("\\\\")}\\end{${environment}}`;

const structures = new Map<string, (node: XmlElement, part: Part) => string>([
  ["r", run],
  ["f", fraction],
  ["d", delimited],
  ["nary", withLimits],
  ["groupChr", grouped],
  ["sSup", (_, part) => `{${part("e")}}^{${part("sup")}}`],
  ["sSub", (_, part) => `{${part("e")}}_{${part("sub")}}`],
  ["sSubSup", (_, part) => `{${part("e")}}_{${part("sub")}}^{${part("sup")}}`],
  ["sPre", (_, part) => `{}_{${part("sub")}}^{${part("sup")}}{${part("e")}}`],
  ["rad", (_, part) => `\\sqrt${part("deg") && `[${part("deg")}]`}{${part("e")}}`],
  ["func", (_, part) => `${part("fName")}{${part("e")}}`],
  ["limLow", (_, part) => `\\underset{${part("lim")}}{${part("e")}}`],
  ["limUpp", (_, part) => `\\overset{${part("lim")}}{${part("e")}}`],
  ["acc", (node, part) => `\\${accents[valueAt(node, "accPr", "chr") ?? ""] ?? "hat"}{${part("e")}}`],
  ["bar", (node, part) => `\\${valueAt(node, "barPr", "pos") === "top" ? "over" : "under"}line{${part("e")}}`],
  ["borderBox", (_, part) => `\\boxed{${part("e")}}`],
  [
    "eqArr",
    (node) =>
      rowsOf(
        elements(node, "e").map((row) => texOf(row).replaceAll("\\&", "")),
        "gathered",
      ),
  ],
  [
    "m",
    (node) =>
      rowsOf(
        elements(node, "mr").map((row) => elements(row, "e").map(texOf).join("&")),
        "matrix",
      ),
  ],
]);

export function texOf(parent: XmlElement | undefined): string {
  return elements(parent)
    .map((node) => {
      if (node.name.endsWith("Pr") || node.name === "del") return "";
      const parts = new Map<string, string>();
      const part: Part = (name) => parts.get(name) ?? parts.set(name, texOf(child(node, name))).get(name) ?? "";
      return structures.get(node.name)?.(node, part) ?? texOf(node);
    })
    .join("");
}
