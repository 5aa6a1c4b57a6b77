import { SaxesParser } from "saxes";
import { fileFault, limits, tooMany } from "./limits";

/** Names are without their namespace prefixes. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  children: (XmlElement | string)[];
  line: number;
}

interface Listeners {
  open: (name: string, attributes: XmlElement["attributes"], line: number) => void;
  text: (text: string) => void;
  close: (name: string) => void;
}

const local = (name: string) => name.slice(name.indexOf(":") + 1);

/** XML forbids them, but they come along with text that is pasted from a word processor. */
const CONTROLS = /[^\t\n\r -\uffff]/g;

/** `place` goes before the line in an error, to name a file within an archive. Without `entities`, only XML's five are known. */
export function scanXml(
  text: string,
  subject: string,
  place: string,
  listeners: Listeners,
  entities?: Record<string, string>,
): void {
  const start = Math.max(0, text.search(/\S/));
  const skipped = text.slice(0, start).split("\n").length - 1;
  const parser = new SaxesParser();
  const fault = (message: string) => fileFault(subject, message, `${place}line ${parser.line + skipped}`);
  let depth = 0;
  if (entities) parser.ENTITIES = entities;
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "");
    if (!/entity/.test(cause)) throw fault(`not valid XML: ${cause}`);
    throw fault("entities are not resolved; write the text itself, and &amp; for an ampersand");
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > limits.nesting) throw fault(`it is nested more than ${limits.nesting} levels deep`);
    listeners.open(local(name), attributes, parser.line + skipped);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    listeners.close(local(name));
  });
  parser.on("text", listeners.text);
  parser.on("cdata", listeners.text);
  parser.write(text.slice(start).replace(CONTROLS, " ")).close();
}

export function parseXml(text: string, subject: string, place = "", entities?: Record<string, string>): XmlElement {
  const document: XmlElement = { name: "", attributes: {}, children: [], line: 1 };
  const open = [document];
  let count = 0;
  const listeners: Listeners = {
    open(name, attributes, line) {
      if (++count > limits.xmlElements) throw tooMany(subject, limits.xmlElements, "xml_elements");
      const element = { name, attributes, children: [], line };
      open.at(-1)?.children.push(element);
      open.push(element);
    },
    text: (value) => open.at(-1)?.children.push(value),
    close: () => open.pop(),
  };
  scanXml(text, subject, place, listeners, entities);
  return elements(document)[0] ?? document;
}

/** The child elements: all of them, or those with one of these names. */
export const elements = (parent: XmlElement | undefined, ...names: string[]): XmlElement[] =>
  (parent?.children ?? []).filter(
    (node): node is XmlElement => typeof node !== "string" && (names.length === 0 || names.includes(node.name)),
  );

/** The first element down a path of names. */
export const child = (parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined =>
  path.reduce((element, name) => elements(element, name)[0], parent);

/** The elements with one of these names at any depth, in document order, but not those within one another. */
export const descendants = (parent: XmlElement | undefined, ...names: string[]): XmlElement[] =>
  elements(parent).flatMap((element) => (names.includes(element.name) ? element : descendants(element, ...names)));

export const textOf = (node: XmlElement | string | undefined): string =>
  typeof node === "object" ? node.children.map(textOf).join("") : (node ?? "");

export const textAt = (parent: XmlElement | undefined, ...path: string[]): string =>
  textOf(child(parent, ...path)).trim();
