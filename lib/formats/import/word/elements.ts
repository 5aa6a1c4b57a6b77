import { child, type XmlElement } from "../../xml";

/** By its name without a prefix, which each program chooses for itself. */
export function attributeOf(node: XmlElement | undefined, name: string): string | undefined {
  const attributes = node?.attributes ?? {};
  return (
    attributes[`w:${name}`] ?? Object.entries(attributes).find(([own]) => own === name || own.endsWith(`:${name}`))?.[1]
  );
}

/** The `val` of the first element down a path of names. */
export const valueAt = (parent: XmlElement | undefined, ...path: string[]): string | undefined =>
  attributeOf(child(parent, ...path), "val");

/** A switch such as `<w:b/>`; nothing if it is not there. */
export function switchAt(parent: XmlElement | undefined, ...path: string[]): boolean | undefined {
  const node = child(parent, ...path);
  return node && !/^(0|false|off|none)$/.test(attributeOf(node, "val") ?? "");
}
