/** XML can hold no control character but a tab and a line break. */
export const fitForXml = (text: string): string => text.replace(/[^\t\n -\ufffd]/g, " ");

export const escaped = (text: string): string =>
  fitForXml(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** `inside` is XML. */
export function element(name: string, inside: string, attributes: Record<string, string> = {}): string {
  const written = Object.entries(attributes).map(([attribute, value]) => ` ${attribute}="${escaped(value)}"`);
  return `<${name}${written.join("")}>${inside}</${name}>`;
}

export const textElement = (text: string): string => element("text", escaped(text));

export const comment = (text: string): string =>
  `<!-- ${text.replace(/[^ -\ufffd]/g, " ").replace(/-(?=-)/g, "- ")} -->`;
