/* Markup that other programs' filters act on, and angle brackets that are not markup at all. */

const ELEMENTS = new Set(
  `a abbr address article aside audio b base bdi bdo big blockquote body br button caption center cite code col colgroup
  dd del details dfn div dl dt em embed figcaption figure font footer form h1 h2 h3 h4 h5 h6 head header hr html i iframe
  img input ins kbd label li link main mark math meta nav nobr object ol option p param pre q rp rt ruby s samp script
  section select small source span strike strong style sub summary sup svg table tbody td textarea tfoot th thead title tr
  track tt u ul var video wbr`.split(/\s+/),
);

/** Something shaped like a start tag, or else a bare `<` before a letter. */
const OPENING =
  /<([a-z][\w:.-]*)((?:\s+[^\s<>="'/]+(?:\s*=\s*(?:"[^"]{0,5000}"|'[^']{0,5000}'|[^\s<>"']+))?){0,50})\s*(\/?)>|<(?=[a-z])/gi;

/** `a<b`, `List<String>` and `#include <stdio.h>` were typed as text. As tags they would vanish. */
export function withBracketsEscaped(html: string): string {
  if (/^<(?!br>|p>)\w+>$/.test(html)) return `&lt;${html.slice(1)}`;
  const closed = new Set(Array.from(html.matchAll(/<\/([\w:.-]+)/g), ([, name = ""]) => name.toLowerCase()));
  return html.replace(
    OPENING,
    (whole: string, name: string | undefined, attributes: string, slash: string, at: number) => {
      if (name === undefined) return /^<[a-z]+\s+[\w-]+=["']/i.test(html.slice(at, at + 40)) ? whole : "&lt;";
      const element = name.toLowerCase();
      const hasValues = attributes.includes("=");
      const isKnown = ELEMENTS.has(element) || element.includes(":");
      const isWords = attributes !== "" && !hasValues && (element.length === 1 || !closed.has(element));
      const isTag = !isWords && (isKnown || closed.has(element) || slash !== "" || /=\s*["']/.test(attributes));
      return isTag ? whole : `&lt;${whole.slice(1)}`;
    },
  );
}

const MATHTYPE = /(?:«|&laquo;)math\b(?:(?!(?:«|&laquo;)math\b)[^])*?(?:«|&laquo;)\/math(?:»|&raquo;)/g;
const MATHTYPE_MARKS: [RegExp, string][] = [
  [/«|&laquo;/g, "<"],
  [/»|&raquo;/g, ">"],
  [/¨|&uml;/g, '"'],
  [/§|&sect;/g, "&"],
  [/`/g, "'"],
];

/** MathType hides MathML from editors by writing it with other brackets and quotation marks. */
export const withMathml = (text: string): string =>
  text.replace(MATHTYPE, (hidden) =>
    MATHTYPE_MARKS.reduce((mathml, [mark, meant]) => mathml.replace(mark, meant), hidden),
  );

/** Moodle's three ways to mark one language's version of a text. */
const VERSION =
  /<span\b(?=[^<>]*\bclass=["']multilang["'])[^<>]*\blang=["']([\w-]+)["'][^<>]*>((?:<span\b[^<>]*>[^<]*<\/span>|(?!<\/?span\b)[^])*)<\/span>|<lang lang=["']([\w-]+)["']>((?:(?!<lang )[^])*?)<\/lang>|\{mlang ([\w ,-]+)\}((?:(?!\{mlang)[^])*)\{mlang\}/gi;

/** Of versions that stand side by side, keeps the one in the language that `choose` picks from theirs. */
export function inOneLanguage(text: string, choose: (languages: string[]) => string | undefined): string {
  if (!/multilang|<lang |\{mlang/i.test(text)) return text;
  const groups: { from: number; to: number; versions: Map<string, string> }[] = [];
  for (const found of text.matchAll(VERSION)) {
    const language = found[1] ?? found[3] ?? found[5] ?? "";
    const open = groups.at(-1);
    const isBeside = open && /^(?:\s|&nbsp;|<\/?(?:p|br)\b[^<>]*>)*$/.test(text.slice(open.to, found.index));
    const group =
      isBeside && !open.versions.has(language)
        ? open
        : { from: found.index, to: 0, versions: new Map<string, string>() };
    if (group !== open) groups.push(group);
    group.to = found.index + found[0].length;
    group.versions.set(language, found[2] ?? found[4] ?? found[6] ?? "");
  }
  return groups.reduceRight((whole, { from, to, versions }) => {
    const [first = ""] = versions.values();
    return whole.slice(0, from) + (versions.get(choose([...versions.keys()]) ?? "") ?? first) + whole.slice(to);
  }, text);
}
