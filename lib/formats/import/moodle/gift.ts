/* GIFT, as Moodle's manual describes it: questions apart by blank lines, with their answers in braces. */
import type { Content } from "@/lib/catalog/questions";
import { clozeOf } from "../answers/arranged";
import { withPlainKeys } from "../answers/plain-keys";
import { allBut } from "../details";
import { filled, unfit, type Body, type Question, type Reading } from "../question";
import { withRemainder } from "../remainder";
import type { Format } from "../source";
import { blankAt, GAP } from "../text/blank";
import { categoryPath } from "../topics";
import { embeddedAnswers, hasEmbeddedAnswers } from "./embedded";
import { giftBody, holdEscapes, holdFormulas, released, splitFormat } from "./gift-answers";
import { tagsOf } from "../tags";

/** The comments in which Ogive's export has what GIFT has no place for. */
export const REMAINDER = "// ogive: ";
export const FRAME = "// ogive course: ";

const CATEGORY = /^\$CATEGORY:/i;

interface GiftBlock {
  line: number;
  comments: string[];
  lines: string[];
}

function blocksOf(text: string): GiftBlock[] {
  const blocks: GiftBlock[] = [];
  const lines = text.split("\n").map((line) => line.trim());
  let open: GiftBlock | undefined = undefined;
  let isInBraces: boolean = false;
  let next = 0;
  lines.forEach((line, at) => {
    while (next < lines.length && (next <= at || !lines[next])) next++;
    const isCategory = CATEGORY.test(line);
    // People leave a blank line between options, and none before the next title.
    const isNextTitle = !isInBraces && line.startsWith("::") && open?.lines.some((earlier) => earlier.endsWith("}"));
    if (isCategory || isNextTitle || (!line && !(isInBraces && /^[=~}#]/.test(lines[next] ?? "")))) {
      open = undefined;
      isInBraces = false;
    }
    if (!line) return;
    if (!open) blocks.push((open = { line: at + 1, comments: [], lines: [] }));
    if (line.startsWith("//")) return void open.comments.push(line);
    if (open.lines.push(line) === 1) open.line = at + 1;
    const held = holdEscapes(line);
    if (/[{}]/.test(held)) isInBraces = held.lastIndexOf("{") > held.lastIndexOf("}");
    if (isCategory) open = undefined;
  });
  return blocks;
}

const TITLE = /^::([^]*?)::/;

const TRAILING_FEEDBACK = /(?:####|^[\s.?!]*?#+(?![#\d])|\n#+(?![#\d]))([^]*)$/;

const blankOf = (body: Body) => {
  if (body.type === "single_choice") return { blank: { ...body, type: "drop_down" as const } };
  return body.type === "numeric" || body.type === "short_text"
    ? { blank: body }
    : unfit("it has several sets of answers; write \\{ and \\} for braces in its text");
};

function contentOf(source: string, reading: Reading): Question["content"] {
  const [format, held] = splitFormat(
    holdFormulas(source).replace(/\{(mlang[\w ,-]*)\}/g, (tag) => holdEscapes(tag.replace(/[{}]/g, "\\$&"))),
    "auto",
  );
  const text = (piece = "") => {
    const [own, rest] = splitFormat(piece, format);
    return reading.markdown(released(rest), own);
  };
  if (hasEmbeddedAnswers(held)) {
    const { text: stem, body } = embeddedAnswers(released(held.replace(/\{\s*\}\s*$/, "")), reading);
    return { ...body, prompt: reading.markdown(stem, format) };
  }
  const pieces = held.split(/\{([^{}]*)\}/);
  // Moodle wants feedback within the braces, and would show this as part of the question.
  const trailing = pieces.length > 1 ? TRAILING_FEEDBACK.exec(pieces.at(-1) ?? "") : null;
  if (trailing) pieces[pieces.length - 1] = trailing.input.slice(0, trailing.index);
  const stems = pieces.filter((_, at) => at % 2 === 0);
  const sets = pieces.filter((_, at) => at % 2 === 1);
  if (stems.some((stem) => /[{}]/.test(stem)))
    unfit("its braces do not pair up; write \\{ and \\} for braces in its text");
  if (sets.length === 0) return { type: "theory", prompt: text(held) };
  if (sets.length > 1 && sets.some((set) => !/^\s*[=~#]/.test(set))) blankOf({ type: "open_text" });

  const parts = sets.map((set) => set.split("####"));
  const bodies = parts.map(([answers = ""]) => giftBody(answers, text, reading));
  const explanation = filled(
    text([...parts.flatMap((part) => part.slice(1)), trailing?.[1]].filter(Boolean).join("\n\n")),
  );
  const [before = "", after = ""] = stems;
  const [only] = bodies;
  const prompt = text(
    bodies.length > 1
      ? stems.map((stem, at) => (at > 0 ? blankAt(at) : "") + stem).join("")
      : /[\p{L}\p{N}]/u.test(after.replace(/<[^<>]*>/g, "")) || (after.trim() && !/[.?!:]\s*$/.test(before))
        ? before + GAP + after
        : before,
  );
  const content = {
    ...(only && bodies.length === 1 ? only : clozeOf(bodies.map(blankOf))),
    prompt,
    explanation,
  } as Content;
  return format === "html" || format === "auto" ? withPlainKeys(content, reading) : content;
}

export function giftQuestion(
  { comments, lines }: Omit<GiftBlock, "line">,
  topic: string[],
  reading: Reading,
): Question {
  const held = holdEscapes(lines.join("\n"));
  const [heading = "", title = ""] = TITLE.exec(held) ?? [];
  const notes = comments.filter((comment) => !comment.startsWith(REMAINDER)).join("\n");
  const marked = (name: string) =>
    [...notes.matchAll(new RegExp(String.raw`\[${name}:((?:\\\]|[^\][\n])+)\]`, "g"))].map(([, value = ""]) =>
      value.replaceAll("\\]", "]").trim(),
    );
  const content = lines.length > 0 ? contentOf(held.slice(heading.length), reading) : undefined;
  // Moodle takes a question that is only a title for its own text.
  if (content?.prompt === "") content.prompt = reading.markdown(released(title), "auto");
  return {
    item_id: marked("id")[0],
    display_name: filled(released(title)),
    content,
    tags: tagsOf(marked("tag")),
    topics: topic.length > 0 ? [topic] : undefined,
  };
}

export const gift: Format = {
  name: "GIFT",
  lacks: allBut("explanation", "option_feedback", "credit", "tolerance", "wildcards", "other_answers"),
  matches: ({ text }) =>
    /\{\s*([=~#]|\d*:[A-Z_]+:|(T|F|TRUE|FALSE)\s*[#}]|\})|[?:.] ?\{[^{}\n]+\}$|^\s*(\$CATEGORY:|::.*::|\/\/ ogive)/im.test(
      text.replace(/\s{2,}/g, "\n"),
    ),
  read({ text }, intake) {
    let topic: string[] = [];
    const blocks = blocksOf(text);
    intake.announce(blocks.filter(({ lines: [first] }) => first && !CATEGORY.test(first)).length);
    for (const block of blocks) {
      const where = `line ${block.line}`;
      const [first = ""] = block.lines;
      const { comments } = block;
      const remainder = comments.find((comment) => comment.startsWith(REMAINDER))?.slice(REMAINDER.length) ?? "";
      for (const comment of comments) if (comment.startsWith(FRAME)) intake.frame(where, comment.slice(FRAME.length));
      if (CATEGORY.test(first)) topic = categoryPath(first.replace(CATEGORY, ""));
      else if (first || remainder) {
        const held = holdEscapes(block.lines.join("\n"));
        const name = released(TITLE.exec(held)?.[1] ?? held.split("{")[0] ?? "");
        intake.add(where, name, (reading) => withRemainder(giftQuestion(block, topic, reading), remainder));
      }
    }
  },
};
