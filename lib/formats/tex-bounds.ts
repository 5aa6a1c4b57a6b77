/* A few lines of TeX can define macros that expand to gigabytes. KaTeX limits how often they expand, but not to how much. */
import katex from "katex";

const DEFINES = /\\(?:[gex]?def|(?:future)?let|(?:new|renew|provide)command)(?![a-zA-Z])/;
/** Its argument is a number of columns, which are all made. */
const BEGINS_COLUMNS = /\\begin\s*\{align(?:ed)?at\*?\}(?!\s*\{\s*\d{1,2}\s*\})/;

const LONGEST_WITH_MACROS = 2000;
const TOKENS_PER_CHARACTER = 10;
const MOST_TOKENS = 5000;

/** The part of KaTeX's macro expander that is watched. */
interface Expander {
  pushTokens(tokens: { text: string }[]): void;
}

class TooLarge extends Error {}

/** Whether a text may hold a formula that `isBounded` refuses. It is quick. */
export const mayExpand = (text: string): boolean => DEFINES.test(text) || text.includes("align");

/** Whether setting a formula takes work in proportion to its length. */
export function isBounded(tex: string): boolean {
  if (BEGINS_COLUMNS.test(tex)) return false;
  if (!DEFINES.test(tex)) return true;
  // A macro could spell out the name of an environment with columns.
  if (tex.length > LONGEST_WITH_MACROS || /\\begin(?!\s*\{[a-zA-Z*]+\})|\\begin\s*\{align(?:ed)?at/.test(tex))
    return false;
  let left = Math.min(MOST_TOKENS, TOKENS_PER_CHARACTER * tex.length);
  function watch(context: object): string {
    const expander = context as Expander;
    const push = expander.pushTokens.bind(expander);
    expander.pushTokens = (tokens) => {
      left -= tokens.length;
      if (left < 0) throw new TooLarge();
      push(tokens);
    };
    return "";
  }
  try {
    katex.renderToString(`\\watch ${tex}`, {
      strict: false,
      output: "mathml",
      displayMode: true,
      macros: { "\\watch": watch },
    });
    return true;
  } catch (error) {
    // Any other fault is met again, as cheaply, when the formula is set.
    return error instanceof katex.ParseError && !error.rawMessage.startsWith("Too many expansions");
  }
}
