import type { XmlElement } from "../../xml";
import { escapeHtml } from "../../escape-html";

const VOID = /^(br|hr|img|col|source|track|param|embed|wbr)$/;

/** XML's content as HTML. `own` may write an element itself; where it gives nothing, the element is copied. */
export function htmlWithin(parent: XmlElement | undefined, own?: (node: XmlElement) => string | undefined): string {
  return (parent?.children ?? [])
    .map((node) => {
      if (typeof node === "string") return escapeHtml(node);
      const written = own?.(node);
      if (written !== undefined) return written;
      const attributes = Object.entries(node.attributes).map(([name, value = ""]) =>
        /^xmlns|:/.test(name) ? "" : ` ${name}="${escapeHtml(value)}"`,
      );
      return `<${node.name}${attributes.join("")}>${VOID.test(node.name) ? "" : `${htmlWithin(node, own)}</${node.name}>`}`;
    })
    .join("");
}
