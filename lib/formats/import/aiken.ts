/* Aiken: a question, options that begin `A.` or `A)`, and a line `ANSWER: A`. */
import { quote } from "@/lib/validation";
import { oneOf, severalOf } from "./answers/choice";
import { allBut } from "./details";
import { unfit, type Question, type Reading } from "./question";
import type { Format } from "./source";

const OPTION = /^\(?([A-Z])[.)]\s*(.*)$/i;
const ANSWER = /^(?:CORRECT )?ANSWER\s*:\s*(.*)$/i;

interface Block {
  line: number;
  stem: string[];
  options: { label: string; text: string }[];
  answer?: string;
}

function blocksOf(text: string): Block[] {
  const blocks: Block[] = [];
  const lines = text.split("\n").map((line) => line.trim());
  let open: Block | undefined;
  lines.forEach((line, at) => {
    if (!line) return;
    const [, answer] = ANSWER.exec(line) ?? [];
    const [, letter, rest = ""] = OPTION.exec(line) ?? [];
    const label = letter?.toUpperCase();
    const last = open?.options.at(-1);
    const isApart = !lines[at - 1];
    const next = lines[at + 1] ?? "";
    // "E. coli is..." may begin a question, and "I." a line of one.
    const isOption =
      label !== undefined && (last ? label > last.label || !isApart : label === "A" && !/^\(?A[.)]/.test(next));
    const startsAnew = /^\(?A[.)]/i.test(next) || isApart;
    // An answer that stands apart belongs to the options above it, if they are of a question.
    if (answer === undefined ? last && !isOption && startsAnew : isApart && open?.stem.length === 0) open = undefined;
    if (!open) blocks.push((open = { line: at + 1, stem: [], options: [] }));
    const wrapped = open.options.at(-1);
    if (answer !== undefined) {
      open.answer = answer;
      open = undefined;
    } else if (label && isOption) open.options.push({ label, text: rest });
    else if (wrapped) wrapped.text += `\n${line}`;
    else open.stem.push(line);
  });
  return blocks;
}

function questionOf({ stem, options, answer }: Block, reading: Reading): Question {
  if (stem.length === 0) unfit(`there is no question above its ${options.length > 0 ? "options" : "ANSWER line"}`);
  if (options.length < 2) unfit("it has fewer than two options");
  if (answer === undefined) unfit("it has no ANSWER line");
  const labels = options.map(({ label }) => label);
  if (new Set(labels).size < labels.length) unfit("two of its options have the same letter");
  const [, letter, words] = OPTION.exec(answer) ?? [];
  const isSpeltOut = options.some(
    ({ label, text }) => label === letter?.toUpperCase() && [text, ""].includes(words ?? ""),
  );
  const keys = (isSpeltOut && letter ? letter : answer).toUpperCase().split(/[\s,;]+/);
  if (!keys.every((key) => labels.includes(key)))
    unfit(`its answer ${quote(answer)} is not one of ${labels.join(", ")}`);
  const answers = options.map(({ label, text }) => ({
    text: reading.markdown(text, "plain"),
    credit: Number(keys.includes(label)),
  }));
  const body = keys.length > 1 ? severalOf(answers) : oneOf("single_choice", answers, reading);
  return { content: { ...body, prompt: reading.markdown(stem.join("\n"), "plain") } };
}

export const aiken: Format = {
  name: "Aiken",
  lacks: allBut(),
  matches: ({ text }) => /^[ \t]*(CORRECT )?ANSWER[ \t]*:/im.test(text) && /^[ \t]*\(?[AB][.)]/im.test(text),
  read({ text }, intake) {
    const blocks = blocksOf(text);
    intake.announce(blocks.length);
    for (const block of blocks)
      intake.add(`line ${block.line}`, block.stem[0] ?? block.options[0]?.text ?? block.answer ?? "", (reading) =>
        questionOf(block, reading),
      );
  },
};
