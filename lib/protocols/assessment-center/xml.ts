import { escapeHtml } from "../http/escape-html";

/** By the JSON field of a list: the element that holds it, if any, and that of each entry. */
const lists: Record<string, [holder: string, entry: string]> = {
  Items: ["Items", "Item"],
  Elements: ["Elements", "Element"],
  Map: ["Mappings", "Map"],
  Properties: ["Properties", "Property"],
  Forms: ["Forms", "Form"],
};

/** XML 1.0 cannot hold the other control characters. Stanford's CHOIR percent-decodes a reply before it parses it. */
const escaped = (text: string) =>
  escapeHtml(text)
    .replace(/[%+\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/[\p{Cc}\uFFFE\uFFFF]/gu, "\uFFFD");

/** Strings become attributes, and lists children. */
function element(name: string, fields: object): string {
  let attributes = "";
  let children = "";
  for (const [field, value] of Object.entries(fields)) {
    if (typeof value === "string") attributes += ` ${field}="${escaped(value)}"`;
    if (!Array.isArray(value)) continue;
    const [holder, entry] = lists[field] ?? ["", field];
    const entries = value.map((child: object) => element(entry, child)).join("");
    children += holder ? `<${holder}>${entries}</${holder}>` : entries;
  }
  return children ? `<${name}${attributes}>${children}</${name}>` : `<${name}${attributes} />`;
}

export function toXml(root: string, reply: object): string {
  const body = "Error" in reply ? `<Error>${escaped(String(reply.Error))}</Error>` : element(root, reply);
  return `<?xml version="1.0" encoding="utf-8"?>${body}`;
}
