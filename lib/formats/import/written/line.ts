/* A line of questions as a person wrote them, in a text file or a document. */
import { escapeHtml } from "../../escape-html";

/** The bits of a character's style. */
export const Style = {
  bold: 1,
  italic: 2,
  underline: 4,
  highlight: 8,
  colour: 16,
  raised: 32,
  lowered: 64,
  struck: 128,
};

export interface Line {
  /** Its line in a text, or its paragraph in a document. */
  at: number;
  text: string;
  /** One for each character. Plain text has none. */
  styles?: readonly number[];
  /** Whether a blank line stands before it. */
  isApart: boolean;
  isHeading?: boolean;
  /** The white space that stood before it in a text file. */
  indent?: string;
}

/** The trimmed part between two indexes. */
export function partOf(line: Line, from: number, to = line.text.length): Line {
  const whole = line.text.slice(from, to);
  const start = from + whole.length - whole.trimStart().length;
  const text = whole.trim();
  return { ...line, text, styles: line.styles?.slice(start, start + text.length) };
}

export function linesOf(text: string): Line[] {
  const all = text.split("\n");
  return all.flatMap((line, index) => {
    const indent = line.slice(0, line.length - line.trimStart().length);
    return indent === line ? [] : { at: index + 1, text: line.trim(), isApart: !all[index - 1]?.trim(), indent };
  });
}

/** Holds the place of a picture or a table in a line. The characters are for private use. */
export const objectAt = (index: number): string => `\uE020${index}\uE021`;

const OBJECT = /\uE020(\d+)\uE021/g;

export const withoutObjects = (text: string): string => text.replace(OBJECT, "").trim();

const tags: [number, string][] = [
  [Style.raised, "sup"],
  [Style.lowered, "sub"],
  [Style.underline, "u"],
  [Style.struck, "del"],
  [Style.italic, "em"],
  [Style.bold, "strong"],
];
const SHOWN = tags.reduce((all, [style]) => all | style, 0);

/** The styles that nearly all of these lines' letters and digits have. */
export function stylesThroughout(lines: readonly Line[]): number {
  const styles = lines.flatMap(({ text, styles: own = [] }) =>
    own.filter((_, at) => /[\p{L}\p{N}]/u.test(text.charAt(at))),
  );
  const isThroughout = (style: number) => styles.filter((own) => own & style).length > 0.8 * styles.length;
  return Object.values(Style).reduce((all, style) => (isThroughout(style) ? all | style : all), 0);
}

/** `objects` are the HTML of the pictures and tables. Styles in `omitted` are left off. */
export function htmlOfLine({ text, styles = [] }: Line, objects: readonly string[], omitted = 0): string {
  const styleAt = (at: number) => (styles[at] ?? 0) & SHOWN & ~omitted;
  let html = "";
  let from = 0;
  for (let to = 1; to <= text.length; to++) {
    if (to < text.length && styleAt(to) === styleAt(from)) continue;
    const style = styleAt(from);
    const words = escapeHtml(text.slice(from, to));
    // A gap is often drawn as underlined spaces.
    if (style & Style.underline && !words.trim()) html += words.length > 1 || words === "\t" ? " _____ " : words;
    else html += tags.reduce((inner, [bit, tag]) => (style & bit ? `<${tag}>${inner}</${tag}>` : inner), words);
    from = to;
  }
  return html.replace(OBJECT, (_, index: string) => objects[Number(index)] ?? "");
}
