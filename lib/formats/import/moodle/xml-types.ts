/* One handler for each type of question in Moodle XML. */
import { quote } from "@/lib/validation";
import { child, elements, textAt, textOf, type XmlElement } from "../../xml";
import { clozeOf, matchingOf, orderingOf } from "../answers/arranged";
import { isFull, oneOf, severalOf, trueOrFalse } from "../answers/choice";
import { creditIn, targetIn, typedNumber, typedText } from "../answers/typed";
import { filled, unfit, type Answer, type Body, type Reading } from "../question";
import { blankAt } from "../text/blank";
import { htmlWithin } from "../text/markup";
import { looseVerdictIn } from "../vocabulary";
import { dragOntoImage } from "./drag-onto-image";
import { embeddedAnswers } from "./embedded";

interface MoodleQuestion {
  node: XmlElement;
  /** Its text as the file has it. A handler that finds blanks in it marks their places here. */
  stem: string;
  /** The Markdown of an element that has a `<text>`. */
  rich: (node: XmlElement | undefined) => string;
  reading: Reading;
}

/** Files written by hand may have HTML as elements, or no `<text>` round their words. */
export function rawText(node: XmlElement | undefined): string {
  const text = child(node, "text");
  if (text) return (elements(text).length > 0 ? htmlWithin(text) : textOf(text)).trim();
  return (node?.children ?? [])
    .filter((part) => typeof part === "string")
    .join("")
    .trim();
}

const isOn = (node: XmlElement, name: string, usual = false) =>
  child(node, name) ? !/^(0|false|no)$/i.test(textAt(node, name)) : usual;

const fractionOf = ({ attributes: { fraction } }: XmlElement) => (fraction?.trim() ? creditIn(fraction) : 0);

const answersOf = ({ node, rich }: MoodleQuestion, read = rich): (Answer & { node: XmlElement })[] =>
  elements(node, "answer").map((answer) => ({
    node: answer,
    text: read(answer),
    credit: fractionOf(answer),
    feedback: rich(child(answer, "feedback")),
  }));

function multichoice(question: MoodleQuestion): Body {
  const { node, reading } = question;
  const answers = answersOf(question);
  const shuffle = isOn(node, "shuffleanswers", true);
  return isOn(
    node,
    "single",
    answers.some(({ credit }) => isFull(credit)),
  )
    ? oneOf("single_choice", answers, reading, shuffle)
    : severalOf(answers, { shuffle });
}

const withoutMarkup = (html: string) => html.replace(/<[^<>]*>/g, "");

function truefalse(question: MoodleQuestion): Body {
  const answers = answersOf(question, rawText);
  const right = answers.filter(({ credit }) => isFull(credit));
  const [key] = right;
  if (!key || right.length > 1) unfit("exactly one of true and false must be right");
  const other = answers.find((answer) => answer !== key);
  const said = looseVerdictIn(withoutMarkup(key.text));
  const denied = looseVerdictIn(withoutMarkup(other?.text ?? ""));
  // Old exports have the words in their own language, with true first.
  const isTrue = said ?? (denied === undefined ? key === answers[0] : !denied);
  if (said === undefined && denied === undefined)
    question.reading.warn(`its answer ${quote(key.text)} is taken to mean ${String(isTrue)}, by its place`);
  return trueOrFalse(isTrue, key.feedback, other?.feedback);
}

function numerical(question: MoodleQuestion): Body {
  const answers = answersOf(question, rawText).map((answer) => ({
    ...answer,
    ...targetIn(`${answer.text}:${textAt(answer.node, "tolerance")}`),
  }));
  const units = elements(child(question.node, "units"), "unit");
  if (units.length > 1) question.reading.warn("only its first unit is accepted");
  return typedNumber(answers, question.reading, textAt(units[0], "unit_name"));
}

const matching = ({ node, rich, reading }: MoodleQuestion): Body =>
  matchingOf(
    elements(node, "subquestion").map((pair) => {
      const answer = child(pair, "answer");
      return {
        text: rich(pair),
        match: answer?.attributes.format ? rich(answer) : reading.markdown(rawText(answer), "auto"),
      };
    }),
  );

function ordering({ node, rich, reading }: MoodleQuestion): Body {
  const answers = elements(node, "answer").toSorted((a, b) => fractionOf(a) - fractionOf(b));
  if (/RANDOM|CONTIGUOUS/.test(textAt(node, "selecttype")))
    reading.warn("all of its entries are shown, where Moodle drew some");
  return orderingOf(answers.map(rich), [], textAt(node, "gradingtype") === "ALL_OR_NOTHING");
}

function cloze(question: MoodleQuestion): Body {
  const { text, body } = embeddedAnswers(question.stem, question.reading);
  question.stem = text;
  return body;
}

/** `[[2]]` is a gap that the second choice fills, chosen from the choices of its group. */
function missingWords(question: MoodleQuestion): Body {
  const { node, reading } = question;
  const choices = elements(node, "selectoption", "dragbox").map((choice) => ({
    text: reading.markdown(rawText(choice), "auto"),
    group: textAt(choice, "group"),
  }));
  const parts: Parameters<typeof clozeOf>[0][number][] = [];
  question.stem = question.stem.replace(/\[\[(\d+)\]\]/g, (_, number: string) => {
    const right = choices[Number(number) - 1] ?? unfit(`its gap [[${number}]] has no choice`);
    const offered = new Set(choices.filter(({ group }) => group === right.group).map(({ text }) => text));
    const answers = [...offered].map((text) => ({ text, credit: Number(text === right.text) }));
    return blankAt(parts.push({ blank: oneOf("drop_down", answers, reading, isOn(node, "shuffleanswers")) }));
  });
  return clozeOf(parts);
}

function essay({ node, rich, reading }: MoodleQuestion): Body {
  if (Number(textOf(child(node, "attachmentsrequired"))) > 0)
    reading.warn("learners can write an answer but cannot attach files");
  const rubric = [child(node, "graderinfo"), child(node, "answer", "feedback")].map(rich).filter(Boolean);
  return { type: "open_text", rubric: filled(rubric.join("\n\n")) };
}

const tickAll = (allOrNothing: boolean) => (question: MoodleQuestion) =>
  severalOf(answersOf(question), { shuffle: isOn(question.node, "shuffleanswers", true), allOrNothing });

export const moodleTypes = new Map<string, (question: MoodleQuestion) => Body>(
  Object.entries({
    multichoice,
    truefalse,
    numerical,
    ordering,
    essay,
    cloze,
    multianswer: cloze,
    matching,
    match: matching,
    ddmatch: matching,
    gapselect: missingWords,
    ddwtos: missingWords,
    ddimageortext: dragOntoImage,
    multichoiceset: tickAll(true),
    oumultiresponse: tickAll(false),
    shortanswer: (question: MoodleQuestion) =>
      typedText(answersOf(question, rawText), question.reading, {
        wildcards: true,
        caseSensitive: isOn(question.node, "usecase"),
      }),
    description: (): Body => ({ type: "theory" }),
  }),
);
