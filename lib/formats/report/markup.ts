/** Text that is already HTML or SVG. Any other text that goes into markup is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

function rendered(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false || content === null || content === undefined) return "";
  if (typeof content === "object") return content.map(rendered).join("");
  // XML has no way to write a control character.
  return String(content).replace(/[&<>"'\p{Control}]/gu, (character) => ENTITIES[character] ?? " ");
}

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, at) => part + rendered(contents[at])).join(""));
}
