/* The text of a Word paragraph, with the style of each character. */
import { escapeHtml } from "../../escape-html";
import { child, descendants, elements, textOf, type XmlElement } from "../../xml";
import { objectAt, Style } from "../written/line";
import { attributeOf, switchAt, valueAt } from "./elements";
import { texOf } from "./equations";

export interface DocumentParts {
  styles: ReadonlyMap<string | undefined, XmlElement>;
  /** Where each of the document's relationships points. */
  targets: ReadonlyMap<string | undefined, string>;
  /** The HTML of the pictures and tables found so far. */
  objects: string[];
}

const MOST_INHERITED = 20;

/** A named style, and those that it is based on. */
export function styleChain({ styles }: DocumentParts, id: string | undefined): XmlElement[] {
  const chain: XmlElement[] = [];
  for (
    let style = id === undefined ? undefined : styles.get(id);
    style && chain.length < MOST_INHERITED;
    style = styles.get(valueAt(style, "basedOn") ?? "")
  )
    chain.push(style);
  return chain;
}

/** Black, grey and white are no colours. Text pasted from the web comes in many near-blacks. */
function isColour(hex: string | undefined): boolean {
  const channels = (hex?.match(/^(..)(..)(..)$/)?.slice(1) ?? []).map((pair) => parseInt(pair, 16));
  return Math.max(...channels) - Math.min(...channels) > 32;
}

/** `owners` have the properties, from the one that counts most. */
function styleOf(owners: readonly (XmlElement | undefined)[]): number {
  const all = owners.map((owner) => child(owner, "rPr"));
  const nearest = (name: string) => all.find((properties) => child(properties, name));
  const isOn = (name: string) => switchAt(nearest(name), name) === true;
  const shift = valueAt(nearest("vertAlign"), "vertAlign");
  const isShaded = [child(nearest("shd"), "shd"), ...owners.map((owner) => child(owner, "pPr", "shd"))].some(
    (shading) => isColour(attributeOf(shading, "fill")),
  );
  const holds: [boolean, number][] = [
    [isOn("b"), Style.bold],
    [isOn("i"), Style.italic],
    [isOn("u"), Style.underline],
    [isOn("strike"), Style.struck],
    [isShaded || (isOn("highlight") && valueAt(nearest("highlight"), "highlight") !== "white"), Style.highlight],
    [isColour(valueAt(nearest("color"), "color")), Style.colour],
    [shift === "superscript", Style.raised],
    [shift === "subscript", Style.lowered],
  ];
  return holds.reduce((style, [isSet, bit]) => (isSet ? style | bit : style), 0);
}

/** The font Symbol's characters, by the ASCII or Latin-1 ones in their places. */
const SYMBOL_PLACES = "abcdefghijklmnpqrstuwxyzDFGLPQSWXY£³¹±´¸®¬«Û Þ¥»°ÖÎÏÇÈÆÌÐ×ºå^¢-".replace(" ", "");
const SYMBOLS = "αβχδεφγηιϕκλμνπθρστυωξψζΔΦΓΛΠΘΣΩΞΨ≤≥≠±×÷→←↔⇔⇒∞≈°√∈∉∩∪∅⊂∠⋅≡∑⊥′−";
const WINGDINGS: Record<string, string | undefined> = { à: "→", è: "→", ü: "✓", þ: "☑", ý: "☒", "¨": "☐", o: "☐" };

function inFont(text: string, font: string | undefined): string {
  if (font !== "Symbol" && font !== "Wingdings") return text;
  return Array.from(text, (character) => {
    const place = String.fromCharCode(character.charCodeAt(0) & 0xff);
    if (!/[\0-\xff\uf000-\uf0ff]/.test(character)) return character;
    return (font === "Symbol" ? SYMBOLS[SYMBOL_PLACES.indexOf(place)] : WINGDINGS[place]) ?? place;
  }).join("");
}

function pictureOf(node: XmlElement, parts: DocumentParts): string {
  const [described] = descendants(node, "docPr");
  const alt = escapeHtml(described?.attributes.descr ?? described?.attributes.title ?? "");
  const pictures = descendants(node, "blip", "imagedata").map((picture) => {
    const id = attributeOf(picture, "embed") ?? attributeOf(picture, "id") ?? attributeOf(picture, "link");
    return `<img src="${escapeHtml(parts.targets.get(id) ?? "")}" alt="${alt}">`;
  });
  const boxes = descendants(node, "txbxContent").flatMap((box) => descendants(box, "p"));
  const words = boxes.map((paragraph) => `<div>${escapeHtml(descendants(paragraph, "t").map(textOf).join(""))}</div>`);
  const isRule = descendants(node, "rect").some((shape) => attributeOf(shape, "hr"));
  if (isRule) return "";
  // A chart or a shape is only a recipe for a picture, so it is reported as a missing one.
  const html = [...pictures, ...words].join("") || `<img src="a drawing made in Word" alt="${alt}">`;
  return objectAt(parts.objects.push(html) - 1);
}

function contentOf(node: XmlElement, run: XmlElement, parts: DocumentParts): string {
  if (node.name === "t") return inFont(textOf(node), attributeOf(child(run, "rPr", "rFonts"), "ascii"));
  if (node.name === "tab") return "\t";
  if (node.name === "br" || node.name === "cr") return "\n";
  if (node.name === "noBreakHyphen") return "-";
  if (node.name === "sym")
    return inFont(
      String.fromCharCode(parseInt(attributeOf(node, "char") ?? "", 16) || 0x3f),
      attributeOf(node, "font"),
    );
  if (node.name === "AlternateContent") return pictureOf(child(node, "Choice") ?? node, parts);
  return /^(drawing|pict|object)$/.test(node.name) ? pictureOf(node, parts) : "";
}

/** What is deleted in tracked changes, and what only describes. */
const UNSHOWN = /^(del|moveFrom|Fallback|\w+Pr)$/;

export function textOfParagraph(paragraph: XmlElement, parts: DocumentParts): { text: string; styles: number[] } {
  const inherited = [paragraph, ...styleChain(parts, valueAt(paragraph, "pPr", "pStyle"))];
  const styles: number[] = [];
  let text = "";
  function add(piece: string, style: number) {
    text += piece;
    while (styles.length < text.length) styles.push(style);
  }
  const styleOfRun = (run: XmlElement) =>
    styleOf([run, ...styleChain(parts, valueAt(run, "rPr", "rStyle")), ...inherited]);
  function visit(node: XmlElement) {
    if (UNSHOWN.test(node.name)) return;
    if (node.name === "oMath") {
      // An equation's run has Office Math's properties first, and Word's after them.
      const own = elements(descendants(node, "r")[0], "rPr").slice(-1);
      add(
        `\\(${texOf(node)}\\)`,
        styleOfRun({ ...node, children: own }) & (Style.highlight | Style.colour | Style.bold),
      );
    } else if (node.name !== "r") elements(node).forEach(visit);
    else if (!switchAt(node, "rPr", "vanish"))
      add(
        elements(node)
          .map((inner) => contentOf(inner, node, parts))
          .join(""),
        styleOfRun(node),
      );
  }
  elements(paragraph).forEach(visit);
  return { text, styles };
}

/** The style of a list's number is that of its paragraph's mark. */
export const styleOfMark = (paragraph: XmlElement): number => styleOf([child(paragraph, "pPr")]);
