/* Questions as people write them: Aiken, and the many ways that are nearly Aiken. */
import { quote } from "@/lib/validation";
import { oneOf, severalOf, trueOrFalse } from "../answers/choice";
import { keyReader, placesBy, type KeyReader } from "../answers/keys";
import { typedForm } from "../answers/plain-keys";
import { typedText } from "../answers/typed";
import { allBut } from "../details";
import { isLabelAt, LETTER, placeOfLetter, tidyLabel } from "../labels";
import { keyStyles, type KeyStyle } from "../key-styles";
import { pointsIn } from "../points";
import { filled, unfit, type Body, type Intake, type Question, type Reading } from "../question";
import { alternatives, isNumber, numeric } from "../table/cells";
import { EXPLANATION, isWord, verdictIn } from "../vocabulary";
import { outlineOf, type Block, type Option } from "./blocks";
import { htmlOfLine, partOf, Style, stylesThroughout, withoutObjects, type Line } from "./line";
import { KEY_STYLES, markedKey } from "./marked-key";
import type { Token } from "./tokens";

export interface Written {
  lines: readonly Line[];
  /** What a line's number counts. */
  unit: "line" | "paragraph";
  /** The HTML of a document's pictures and tables. Plain text has none. */
  objects?: readonly string[];
  findImage?: (address: string) => Uint8Array | undefined;
}

/** A question with its parts told apart. */
interface Draft {
  block: Block;
  stem: Line[];
  choices: Option[];
  /** What followed the letter on its answer line. */
  remark?: string;
  question: string;
  answers: string[];
  options: string[];
  labels?: string[];
}

const textOf = (lines: readonly Line[]) => lines.map(({ text }) => text).join("\n");

const isQuestionItself = ({ lines }: Option) => /[?？]$/.test(textOf(lines));

/** With no lettered options, the list at the end of its text is its options, if anything says which is right. */
function listAsOptions({ stem, opening }: Block, answer: string | undefined): { rest: Token[]; choices: Option[] } {
  const isListed = (token: Token) => token.kind === "numbered" || token.kind === "bullet";
  const lastAsking = stem.findLastIndex(({ line }) => /[?？:：]$/.test(line.text));
  const isRepeated = stem.slice(lastAsking + 1).some(({ line }) => line.text === answer);
  const listStart = stem.findLastIndex((token) => !isListed(token)) + 1;
  const start = listStart === stem.length && isRepeated ? Math.max(lastAsking + 1, opening ? 0 : 1) : listStart;
  const choices = stem.slice(start).map((token) => ({
    label: "",
    isStarred: "isStarred" in token && token.isStarred,
    labelStyle: 0,
    lines: [isListed(token) && "rest" in token ? token.rest : token.line],
  }));
  const row = { answers: [answer ?? ""], options: choices.map(({ lines }) => textOf(lines)) };
  const isNamed = keyStyles.some((style) => placesBy(style, row));
  // Otherwise they are the parts of an open question.
  const areOptions = choices.length > 1 && (answer === undefined ? !choices.some(isQuestionItself) : isNamed);
  return areOptions ? { rest: stem.slice(0, start), choices } : { rest: stem, choices: [] };
}

const isExplanationWord = isWord(EXPLANATION);
const LETTER_AND_REMARK = new RegExp(String.raw`^\(?(${LETTER})(?:[.):,]|\s[-–—(])\s*(\S.{5,})$`, "su");

/** Parts "B. Paris is on the Seine" and "B Explanation: ..." from the key. ExamView adds "PTS: 1" and the like. */
function keyAndRemark(written: string, row: Pick<Draft, "options" | "labels">): { answer: string; remark?: string } {
  const named = /\s(\p{L}+)\s?[:：]\s*/u.exec(written);
  const isRemark = named && isExplanationWord(named[1] ?? "");
  const isCut = named && (isRemark || /^[A-Z]{3}$/.test(named[1] ?? ""));
  const answer = isCut ? written.slice(0, named.index).trim() : written;
  const remark = isRemark ? written.slice(named.index + named[0].length) : undefined;
  const names = (text: string, style: KeyStyle) => placesBy(style, { ...row, answers: [text] }) !== undefined;
  const [, letter, words = ""] = LETTER_AND_REMARK.exec(answer) ?? [];
  const isKeyWhole =
    !letter || names(answer, "letter") || names(answer, "text") || names(words, "text") || !names(letter, "letter");
  return isKeyWhole || remark ? { answer, remark } : { answer: letter, remark: words.replace(/^([^(]*)\)$/, "$1") };
}

/** Chinese papers put the key in the question's own brackets. */
const KEY_IN_BRACKETS = /(?<=\p{Script=Han}.*[(（]\s*)[A-H]+(?=\s*[)）])/u;

const answerLinesOf = ({ answer, answerLines = [] }: Block) => [...(answer?.text ? [answer] : []), ...answerLines];

function draftOf(block: Block, isNumberMeant: boolean): Draft {
  const written = block.answer ? textOf(answerLinesOf(block)) : block.listed;
  const { rest, choices } =
    block.options.length > 0 ? { rest: block.stem, choices: block.options } : listAsOptions(block, written);
  const opening = block.opening && (isNumberMeant ? block.opening.line : block.opening.rest);
  const stem = [...(opening?.text ? [opening] : []), ...rest.map(({ line }) => line)];
  const options = choices.map(({ lines }) => textOf(lines));
  const labels = block.options.length > 0 ? block.options.map(({ label }) => label) : undefined;
  const [first] = stem;
  const within =
    written === undefined && labels && first && first.text.length < 500 ? KEY_IN_BRACKETS.exec(first.text) : null;
  if (within && first) {
    const blank = " ".repeat(within[0].length);
    stem[0] = {
      ...first,
      text: first.text.slice(0, within.index) + blank + first.text.slice(within.index + blank.length),
    };
  }
  const { answer = within?.[0], remark } = written ? keyAndRemark(written, { options, labels }) : {};
  return {
    block,
    stem,
    choices,
    remark,
    question: withoutObjects(textOf(stem)),
    answers: answer ? [answer] : [],
    options,
    labels,
  };
}

type Rich = (lines: readonly Line[], omitted?: number) => string;

const KEY_STYLE_BITS = KEY_STYLES.reduce((all, style) => all | style, 0);

function choiceOf(draft: Draft, keys: KeyReader<Draft>, rich: Rich, reading: Reading): Body {
  const { labels = [], answers, block } = draft;
  if (draft.choices.length < 2) unfit("it has fewer than two options");
  if (new Set(labels.map(tidyLabel)).size < labels.length) unfit("two of its options have the same letter");
  if (!labels.every(isLabelAt)) reading.warn(`its options are lettered ${labels.join(", ")}; see that none is missing`);
  const [answer] = answers;
  const isUnknownLetter = answer && placeOfLetter(answer) >= 0 && /^[a-z]+$/i.test(labels.join("") + answer);
  if (isUnknownLetter && !placesBy("letter", draft) && !placesBy("text", draft))
    unfit(`its answer ${quote(answer)} is not one of ${labels.join(", ")}`);
  const marked = markedKey(draft.choices);
  const right = answer ? keys.keysOf(draft) : marked.places;
  if (right.length === 0) unfit("it has no ANSWER line, and none of its options is starred or stands out");
  if (
    block.answer &&
    block.listed &&
    !right.every((at) => keys.keysOf({ ...draft, answers: [block.listed ?? ""] }).includes(at))
  )
    unfit("its ANSWER line and the list of answers disagree");
  const agree = marked.places.join() === right.toSorted((a, b) => a - b).join();
  // Beside an answer line, the star of `*p` or `int *` is part of the option.
  const isStarText = marked.options !== draft.choices;
  if (!agree && marked.places.length > 0 && !isStarText)
    reading.warn(`its answer ${quote(answer ?? "")} is taken, though another option is starred or stands out`);
  const shown = (agree ? marked.options : draft.choices).map(({ lines }, at) => ({
    text: rich(lines, stylesThroughout(lines) & KEY_STYLE_BITS),
    credit: Number(right.includes(at)),
  }));
  return new Set(right).size > 1 ? severalOf(shown) : oneOf("single_choice", shown, reading);
}

/** Nobody would type a longer one word for word. */
const LONGEST_TYPED_ANSWER = 50;

function withoutOptions(
  { block, answers: [answer], question }: Draft,
  written: Written,
  rich: Rich,
  reading: Reading,
): Body {
  if (!answer) {
    reading.warn("it has neither options nor an answer, so a teacher marks it");
    reading.guessContent();
    return { type: "open_text" };
  }
  const verdict = verdictIn(answer) ?? (/^[TF]$/.test(answer) ? answer === "T" : undefined);
  if (verdict !== undefined) return trueOrFalse(verdict);
  const isBareLetter = /^[A-E]$/.test(answer) && (/(^|\s)\(?[Aa][.)]/.test(question) || question.includes("\n"));
  if (isBareLetter) unfit("it has fewer than two options");
  const lines = answerLinesOf(block);
  const line = lines[0] ? partOf(lines[0], 0, answer.length) : { at: block.at, text: answer, isApart: false };
  if (answer.length > LONGEST_TYPED_ANSWER || /\n|\uE020|\\\(/.test(answer))
    return { type: "open_text", rubric: rich(lines.length > 1 ? lines : [line]) };
  const key = written.objects ? typedForm(htmlOfLine(line, written.objects), reading) : answer;
  if (isNumber(key)) return numeric(key, { hasDecimalCommas: false });
  const accepted = alternatives([key]).map((text) => ({ text, credit: 1 }));
  return typedText(accepted, reading);
}

function questionOf(draft: Draft, keys: KeyReader<Draft>, written: Written, reading: Reading): Question {
  const { block, stem, choices, remark } = draft;
  const { objects, findImage } = written;
  const rich: Rich = (lines, omitted) =>
    objects
      ? reading.markdown(
          lines.map((line) => `<div>${htmlOfLine(line, objects, omitted)}</div>`).join(""),
          "html",
          findImage,
        )
      : reading.markdown(lines.map(({ indent = "", text }) => indent + text).join("\n"), "plain");
  if (stem.length === 0) unfit(`there is no question above its ${choices.length > 0 ? "options" : "ANSWER line"}`);
  for (const warning of block.warnings) reading.warn(warning);
  const body =
    choices.length > 0 ? choiceOf(draft, keys, rich, reading) : withoutOptions(draft, written, rich, reading);
  const notes = (kind: string) => block.notes.filter((note) => note.kind === kind).map(({ lines }) => lines);
  const explanation = [
    remark && reading.markdown(remark, "plain"),
    ...notes("explanation").map((lines) => rich(lines)),
  ];
  const topic = notes("topic")[0]?.[0]?.text ?? block.topic;
  return {
    content: {
      ...body,
      prompt: rich(stem, stylesThroughout(stem) & Style.bold),
      explanation: filled(explanation.filter(Boolean).join("\n\n")),
      hints: filled(
        notes("hint")
          .map((lines) => rich(lines))
          .filter(Boolean),
      ),
    } as Question["content"],
    points: pointsIn(notes("points")[0]?.[0]?.text ?? ""),
    topics: topic ? [[topic]] : undefined,
  };
}

/** Enough to tell whether it is questions at all. */
const OPENING_LINES = 1000;

export function areQuestions(lines: readonly Line[]): boolean {
  const drafts = outlineOf(lines.slice(0, OPENING_LINES)).blocks.map((block) => draftOf(block, false));
  const isAnswered = ({ labels, answers, choices }: Draft) =>
    (labels?.length ?? 0) > 1 ||
    answers.length > 0 ||
    (choices.length > 1 && /[?？]/.test(textOf(drafts[0]?.stem ?? [])));
  const asked = drafts.filter(({ question }) => /[?？]$/.test(question));
  return drafts.some(isAnswered) || (asked.length > 1 && 2 * asked.length > drafts.length);
}

const MOST_STRAYS = 50;

export function readWritten(written: Written, intake: Intake, chosen: KeyStyle | undefined): void {
  const { title, blocks, strays } = outlineOf(written.lines);
  intake.announce(blocks.length);
  intake.title(title);
  const has = (kind: string) => blocks.some(({ notes }) => notes.some((note) => note.kind === kind));
  intake.lacks(
    allBut(...(has("explanation") ? (["explanation"] as const) : []), ...(has("hint") ? (["hints"] as const) : [])),
  );
  // Where few have one, a number such as that of "1. Weltkrieg" is part of the question.
  const isNumberMeant = 3 * blocks.filter(({ opening }) => opening).length < blocks.length;
  const drafts = blocks.map((block) => draftOf(block, isNumberMeant && !block.opening?.isNamed));
  const keyed = drafts.filter(({ answers, options }) => answers.length > 0 && options.length > 0);
  const outranks = [
    ["letter", "text"],
    ["number", "number_from_0"],
  ] as const;
  const keys = keyReader(keyed, { chosen, outranks });
  intake.doubtKeys(keys.doubt);
  for (const { at, text } of strays.slice(0, MOST_STRAYS))
    intake.leaveOut(
      `${written.unit} ${at}`,
      `the text that begins ${quote(text)} belongs to no question, and is left out`,
    );
  if (strays.length > MOST_STRAYS) intake.leaveOut("", `${strays.length - MOST_STRAYS} more such texts are left out`);
  for (const draft of drafts)
    intake.add(
      `${written.unit} ${draft.block.at}`,
      draft.question.split("\n")[0] || (draft.options[0] ?? draft.answers[0] ?? ""),
      (reading) => questionOf(draft, keys, written, reading),
    );
}
