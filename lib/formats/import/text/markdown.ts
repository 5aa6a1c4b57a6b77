import rehypeStringify from "rehype-stringify";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { limits } from "../../limits";
import { unfit, type TextFormat } from "../question";
import { placeBlanks } from "./blank";
import type { TextContext } from "./clean-html";
import { htmlToMarkdown } from "./html";
import { plainToMarkdown } from "./plain";
import { inOneLanguage, withMathml } from "./source-markup";
import { FORMULA, formulaIn, tidyTex, type Groups } from "./tex";

const PAIRED = "a|b|i|u|s|p|em|strong|span|div|sub|sup|code|pre|tt|ul|ol|li|table|font|math|h[1-6]|blockquote";
/** `<br>` by itself, or as a word of a sentence, is being talked about. */
const BREAK = String.raw`(?<!^|\p{L} |["'“‘(])<br\s*/?>|<br\s*/?>(?!$| \p{Ll}|[?.,"'”’)])`;
/** An end tag, or a tag that needs none. "Which tag is <b>?" and "a<b" are not HTML. */
const HTML = new RegExp(String.raw`</(?:${PAIRED})>|<img\s[^<>]*src|&(?:#\d+|#x[\da-f]+|[a-z]{2,8});`, "i");
const BREAKS = new RegExp(BREAK, "u");

export const hasHtml = (text: string): boolean =>
  HTML.test(text) || (/<br/i.test(text) && BREAKS.test(text.replace(/<BR/g, "<br")));

/** Without the few tags that a workbook's fonts become. */
export const withoutTags = (text: string): string =>
  /<\/(?:[biu]|su[bp])>/.test(text) ? text.replace(/<\/?(?:[biu]|su[bp])>/g, "").replaceAll("&amp;", "&") : text;

/** Whether options are about HTML: read as HTML, one would vanish or two would look the same. */
export function areTagsMeant(options: readonly string[]): boolean {
  if (!options.some((option) => /[<&]/.test(option))) return false;
  const written = new Set(options.filter(Boolean));
  const shown = [...written].map((option) =>
    option.replace(/<(?!img\s[^<>]*src|\/?(?:su[bp]|u)>)\/?[a-z][^<>]*>|&nbsp;/gi, "").trim(),
  );
  return shown.includes("") || new Set(shown).size < written.size;
}

const MARKDOWN = /!\[[^[\]]*\]\([^()]+\)|(?:^|\s)\*\*[^\s*][^*]*\*\*(?!\w)|^```/m;

/** Text that is the same in every format, as most options are. */
const SIMPLE = /^(?!\d+[.)](?: |$))[\p{L}\p{N}](?:[\p{L}\p{N},;?%'’"“”()/=+°!-]|[.:](?![^ ])|[.:](?=\d)| (?! ))*$/u;

/** As the editors of Moodle and Canvas wrap every text. */
const ONE_PARAGRAPH =
  /^(?:<div>)?<p(?: dir="ltr")?(?: style="text-align: ?left;?")?>([^<]*)(?:<br>)?<\/p>(?:<\/div>)?$/;

const fromMarkdown = unified()
  .use(remarkParse)
  .use(remarkGfm)
  .use(remarkMath)
  .use(remarkRehype, {
    allowDangerousHtml: true,
    handlers: {
      inlineMath: (_, { value }: { value: string }) => ({ type: "text", value: `\\(${value}\\)` }),
      math: (_, { value }: { value: string }) => ({ type: "text", value: `\\[${value}\\]` }),
    },
  })
  .use(rehypeStringify, { allowDangerousHtml: true })
  .freeze();

const CODE = "(?<code>```[^]*?(?:```|$)|`[^`\\n]+`)";
const IN_MARKDOWN = new RegExp(
  String.raw`${CODE}|\\\\\((?<escaped>(?:(?!\\\\[()])[^])+)\\\\\)|!\[(?<alt>[^[\]]*)\]\((?<src>[^()\s]+)(?: "[^"]*")?\)|${FORMULA}|\\?\$`,
  "g",
);

/** Markdown stays as it was written, but for the marks round formulas and the addresses of images. */
function adoptMarkdown(markdown: string, context: TextContext): string {
  const adopted = markdown.replace(IN_MARKDOWN, (whole: string, ...rest: unknown[]) => {
    const groups = rest.at(-1) as Groups;
    const { code, escaped, alt = "", src, single, doubled, display } = groups;
    if (code ?? single ?? doubled) return whole;
    if (src) {
      const address = context.image(src, alt);
      return address ? `![${alt}](${address})` : `\\[${alt || "Missing image"}]`;
    }
    // In Markdown, \[1\] is also how a bracket is escaped.
    if (display !== undefined && !/[\\^_=]/.test(display)) return whole;
    const { tex = escaped, isDisplay } = formulaIn(groups);
    return tex === undefined ? "\\$" : isDisplay ? `\n\n$$\n${tidyTex(tex)}\n$$\n\n` : `$${tidyTex(tex)}$`;
  });
  const unshown = adopted
    .replace(new RegExp(`${CODE}|\\\\.|</?(?:sub|sup|u)>|\\|.*`, "g"), "")
    .replace(/&[#\w]+;/g, "");
  return hasHtml(unshown) ? htmlToMarkdown(String(fromMarkdown.processSync(adopted)), context) : adopted.trim();
}

const withBreaks = (html: string) => html.replace(/\n\s*\n/g, "<p>").replaceAll("\n", "<br>");

function convert(text: string, format: TextFormat, context: TextContext): string {
  const isHtml = format === "html" || (format === "auto" && hasHtml(text));
  if (format === "markdown" || (format === "auto" && !isHtml && MARKDOWN.test(text)))
    return adoptMarkdown(text, context);
  if (!isHtml) return plainToMarkdown(text);
  return htmlToMarkdown(
    format === "auto" && !/<(p|div|br|table|ul|ol|pre)\b/i.test(text) ? withBreaks(text) : text,
    context,
  );
}

export function importText(given: string, format: TextFormat, context: TextContext): string {
  const text = given.trim().normalize();
  // Images go first, so that what is left can be held to a length.
  const light = text.replace(
    /(?<=["'(])data:image\/[\w+.-]+;base64,[\w+/=\s%]+/g,
    (data) => context.image(data, "-") ?? "",
  );
  if (light.length > limits.characters)
    unfit(`a text has more than ${limits.characters.toLocaleString("en")} characters`);
  const meant = format === "plain" ? light : inOneLanguage(light, context.chooseLanguage);
  const bare = format === "html" || format === "auto" ? (ONE_PARAGRAPH.exec(meant)?.[1]?.trim() ?? meant) : meant;
  if (text === "" || SIMPLE.test(bare)) return bare;
  try {
    const lines = meant.replace(/\r\n?/g, "\n");
    return placeBlanks(convert(format === "plain" ? lines : withMathml(lines), format, context));
  } catch (error) {
    throw error instanceof RangeError ? unfit("its text is nested too deeply") : error;
  }
}

/** For a typed answer or a name, which are not Markdown. */
export function plainWords(markdown: string): string {
  return markdown
    .replace(/!?\[([^[\]]*)\]\([^()]*\)/g, "$1")
    .replace(/\{\{\d+\}\}/g, "…")
    .replace(/\\\n|<br>/g, " ")
    .replace(/\\([^\w\s]|_)|<\/?(?:sub|sup|u)>|\*\*|[`$]|^[#>]+ /gm, "$1")
    .replace(/\s+/g, " ")
    .trim();
}
