import type { Content } from "@/lib/catalog/questions";
import type { Catalog } from "@/lib/catalog/schema";
import { readNumber } from "@/lib/catalog/questions/typed-number";
import { hasVariables } from "@/lib/catalog/variables/variant";
import { FRAME, giftQuestion, REMAINDER } from "../import/moodle/gift";
import { categoryPath } from "../import/topics";
import { remainderAfter, takeApart } from "./take-apart";

export const inOneLine = (text: string) => text.replace(/[\s\p{Control}]+/gu, " ").trim();

const escaped = (text: string) => text.replace(/[\\~=#{}:]/g, "\\$&").replace(/\r\n?|\n/g, "\\n");

/** Moodle's Markdown has no dollar signs round a formula within a line. */
export const withMoodleTex = (markdown: string): string =>
  markdown.replace(/`[^`]*`|\\.|\$\$[^$]*\$\$|\$([^$\n]+)\$/g, (whole, tex?: string) =>
    tex ? `\\\\(${tex}\\\\)` : whole,
  );

const rich = (markdown: string) => escaped(withMoodleTex(markdown));

const percent = (credit: number) => `%${Number((100 * credit).toFixed(5))}%`;
const remark = (feedback: string | undefined) => (feedback ? `#${rich(feedback)}` : "");

function target({ key, tolerance = 0 }: { key: number | string; tolerance?: number }): string {
  const number = typeof key === "number" ? { value: key } : readNumber(key);
  return `${typeof number === "object" ? number.value : key}:${tolerance}`;
}

/** The lines between the braces. Nothing for a type that GIFT does not have. */
function answersOf(content: Content): string[] | undefined {
  switch (content.type) {
    case "single_choice":
    case "drop_down":
      return content.options.map(
        ({ id, text, credit, feedback }) =>
          `${id === content.key ? "=" : `~${credit ? percent(credit) : ""}`}${rich(text)}${remark(feedback)}`,
      );
    case "multiple_choice": {
      const { options, key } = content;
      const usual = (id: string) => (key.includes(id) ? 1 / key.length : -1 / (options.length - key.length));
      return options.map(({ id, text, feedback }) => `~${percent(usual(id))}${rich(text)}${remark(feedback)}`);
    }
    case "true_false": {
      const { right = "", wrong = "" } = content.feedback ?? {};
      return [`${content.key ? "TRUE" : "FALSE"}${right || wrong ? `#${rich(wrong)}${remark(right)}` : ""}`];
    }
    case "short_text": {
      const typed = (text: string) => escaped(content.wildcards ? text : text.replaceAll("*", "\\*"));
      const others = content.other_answers ?? [];
      const keys = content.key.filter((key) => !others.some((other) => other.key === key));
      return [
        ...keys.map((key) => `=${typed(key)}`),
        ...others.map(
          ({ key, credit, feedback }) =>
            `=${percent(content.key.includes(key) ? 1 : credit)}${typed(key)}${remark(feedback)}`,
        ),
      ];
    }
    case "numeric":
      return [
        "#",
        `=${target(content)}`,
        ...(content.other_answers ?? []).map(
          (other) => `=${percent(other.credit)}${target(other)}${remark(other.feedback)}`,
        ),
      ];
    case "matching":
      return [...content.pairs, ...(content.distractors ?? []).map((match) => ({ text: "", match }))].map(
        ({ text, match }) => `=${rich(text)} -> ${rich(match)}`,
      );
    case "open_text":
      return [];
    default:
      return undefined;
  }
}

function linesOf(name: string, content: Content | undefined): string[] {
  const head = `::${escaped(inOneLine(name))}::[markdown]${rich(content?.prompt ?? "")}`;
  if (content?.type === "theory") return [head.trim()];
  const answers = content && !hasVariables(content) ? answersOf(content) : undefined;
  const explanation =
    content && "explanation" in content && content.explanation ? [`####${rich(content.explanation)}`] : [];
  return answers ? [`${head}{`, ...answers, ...explanation, "}"].map((line) => line.trim()) : [];
}

/** What GIFT cannot say stands in comments, which Ogive reads and Moodle passes over. */
export function giftOf(catalog: Catalog): string {
  const { questions, frame } = takeApart(catalog);
  const blocks = [frame.map(({ json }) => FRAME + json).join("\n")];
  let category = "";
  for (const { whole, paths } of questions) {
    const own = ["$course$", "top", ...(paths[0] ?? []).map((name) => inOneLine(name).replaceAll("/", "//"))].join("/");
    if (own !== category) blocks.push(`$CATEGORY: ${(category = own)}`);
    const comments = [`// [id:${whole.item_id ?? ""}]${(whole.tags ?? []).map((tag) => ` [tag:${tag}]`).join("")}`];
    const remainderFor = (lines: string[]) =>
      remainderAfter(whole, (reading) => giftQuestion({ comments, lines }, categoryPath(category), reading));
    const written = linesOf(whole.display_name ?? "", whole.content);
    const first = remainderFor(written);
    const [lines, remainder] = first === undefined ? [[], remainderFor([])] : [written, first];
    const notice =
      lines.length === 0
        ? [
            `// GIFT cannot hold "${inOneLine(whole.display_name ?? "").replace(/[[\]]/g, "")}", so only Ogive imports it.`,
          ]
        : [];
    blocks.push([...notice, ...comments, ...(remainder ? [REMAINDER + remainder] : []), ...lines].join("\n"));
  }
  return `${blocks.join("\n\n")}\n`;
}
