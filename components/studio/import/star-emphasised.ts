const OPTION = /^(\s*)(\(?\p{L}[.)]\s*)(.+)$/u;
const EMPHASIS =
  'b:not([style*="normal"]), strong, mark, [style*="font-weight:700"], [style*="font-weight: 700"], [style*="font-weight:bold"], [style*="mso-highlight"]';

const tidied = (text: string) => text.replace(/\s+/g, " ").trim();

/**
 * A text box drops bold type and highlighting, which is how a document marks its right options. This stars them instead.
 * `html` is the same text as the clipboard has it; it is parsed, and never shown.
 */
export function starEmphasised(text: string, html: string): string {
  const page = new DOMParser().parseFromString(html, "text/html");
  const blocks = Array.from(page.querySelectorAll("p, li:not(:has(p))"), (block) => {
    const parts = [...block.querySelectorAll(EMPHASIS)].filter((part) => !part.parentElement?.closest(EMPHASIS));
    return { words: tidied(block.textContent), emphasised: tidied(parts.map((part) => part.textContent).join("")) };
  });
  let next = 0;
  const lines = text.split(/\r?\n/).map((line) => {
    const [, indent = "", label = "", written] = OPTION.exec(line) ?? [];
    const words = tidied(written ?? "");
    const isOwn = (whole: string) => whole === words || tidied(OPTION.exec(whole)?.[3] ?? "") === words;
    // The same words may be right in one question and wrong in the next, so both are followed in order.
    const at = words ? blocks.findIndex((block, index) => index >= next && isOwn(block.words)) : -1;
    if (at < 0) return { line, isOption: false };
    next = at + 1;
    return {
      line,
      isOption: true,
      starred: isOwn(blocks[at]?.emphasised ?? "") ? `${indent}*${label}${written ?? ""}` : undefined,
    };
  });
  const isAllBold = lines.every(({ isOption, starred }) => !isOption || starred);
  return isAllBold ? text : lines.map(({ line, starred }) => starred ?? line).join("\n");
}
